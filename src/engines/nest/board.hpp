#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engines/nest/catalog.hpp"

namespace stowkit::nest {

/// With more parts than this, a change in one place says little about the rest.
inline constexpr int kCrowd = 250;

struct Spot {
  Vec2 at;
  Turn turn;
};
using Spots = std::vector<Spot>;

struct Hit {
  int body;
  float loss;
};

/// Parts on one sheet, which of them collide, and how stubbornly each pair has done so.
///
/// The bodies are the load's puts, in order, and then the obstacles.
class Board {
 public:
  struct Collision {
    int part;
    int other;
    float loss;
  };

  /// The last `waiting` puts are off the sheet until they are placed. No collision is known yet.
  Board(const Catalog& catalog, const flat::Load& load, int waiting = 0);

  int parts() const { return static_cast<int>(spots_.size()); }
  bool is_crowded() const { return parts() > kCrowd; }
  const Scene& scene() const { return scene_; }
  const Form& form(int part) const { return *forms_[part]; }
  const Spots& spots() const { return spots_; }
  bool is_movable(int body) const { return body < parts() && !load_.puts[body].pinned; }
  Probe probe(int part) const;

  const Extent& room() const { return room_; }
  /// Where a part of that extent may have its centre; unset if it does not fit the room.
  std::optional<Extent> range(const Extent& tight) const;
  void resize(flat::Point size);
  bool holds_pinned_parts() const;
  /// Parts keep this much more than the gap and the margin.
  void set_slack(float slack);

  /// Changes no collision.
  void place(int part, const Spot& spot);
  void clear_collisions() { collisions_.clear(); }
  /// Replaces the part's collisions.
  void set_hits(int part, std::span<const Hit> hits);
  const std::vector<Collision>& collisions() const { return collisions_; }
  bool collides(int part) const;

  /// Adds the limits of balance as lines, for the part with that figure at that place.
  void add_balance(int part, const Figure& figure, Vec2 at, Clashes& clashes) const;
  /// The weighted cost of imbalance if the part's centre of mass lay there.
  float balance_cost(int part, Vec2 center_of_mass) const;
  bool has_balance() const { return !limits_.empty(); }
  float imbalance() const;
  float loss() const;

  /// Guided local search: pairs that collide get heavier, and all others lighter.
  void reweigh();
  void reset_weights();

  flat::Load load() const;
  Spots spots_of(const flat::Load& load) const;

 private:
  /// How far past the limit the centre of mass is, as a move of the heaviest part, if the moment changed so.
  float excess(const flat::CenterLimit& limit, flat::Point change) const;
  flat::Point moment_change(int part, Vec2 center_of_mass) const;
  float& stored_weight(int part, int body) { return weights_[part * weights_width_ + (body & (weights_width_ - 1))]; }

  const Catalog& catalog_;
  flat::Load load_;
  std::vector<const Form*> forms_;
  Spots spots_;
  Scene scene_;
  Extent room_;
  float slack_ = 0;
  std::vector<Collision> collisions_;

  /// A row a part. Beyond some hundreds of bodies, several share a column. All decay at once through the scale.
  std::vector<float> weights_;
  int weights_width_ = 1;
  float weights_scale_ = 1;

  std::vector<flat::CenterLimit> limits_;
  std::vector<double> masses_;  ///< the heaviest part has 1
  double total_mass_ = 0;
  flat::Point moment_;
  float balance_weight_ = 1;
};

}  // namespace stowkit::nest
