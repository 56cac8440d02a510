#include "engines/circles/tetris.hpp"

#include <map>

#include "engines/circles/cover.hpp"
#include "engines/first_nest/poses.hpp"
#include "engines/overlap/overlap_engine.hpp"
#include "flat/to_plan.hpp"

namespace stowkit::circles {
namespace {

constexpr int kCoveredPoses = 8;
constexpr int kPartSlabs = 5;
constexpr int kSheetSlabs = 24;
constexpr Work kWorkPerCoveredVertex = 400;
/// Gains and masses become whole numbers, as shares of their sum.
constexpr double kShares = 1e9;

/// The problem of the covers, in the model of boxes. Its unit is a step of a grid laid over the sheet.
class CoverPacker {
 public:
  CoverPacker(const flat::Model& model, const flat::Load& start)
      : model_(model),
        start_(start),
        sheet_(model.sheets[start.sheet]),
        room_(bounds_of(sheet_, start.size).grown(-model.margin)) {
    // A power of ten, so that parts whose decimals fit exactly still do.
    const double least = std::min(room_.size().x, room_.size().y);
    const double most = std::max(room_.size().x, room_.size().y);
    step_ = std::pow(10.0, std::floor(std::log10(std::max(least / 1e3, most / 1e7))));
  }

  flat::Load run(const std::vector<int>& offered, Budget& budget, std::uint64_t seed) {
    flat::Load load = start_;
    if (offered.empty() || !(std::min(room_.size().x, room_.size().y) > step_)) return load;
    std::map<int, int> counts;
    for (const int part : offered) ++counts[part];
    begin_model(offered);
    for (const auto& [part, count] : counts) {
      if (budget.exhausted()) return load;
      add_cargo(part, count, budget);
    }
    add_obstacles(budget);
    add_balance();
    const Task task = make_task(boxes_, boxes_.holds.front());
    Incumbent incumbent(task);
    const Options options{.seed = seed};
    overlap_search::kind().make(task, options)->run(incumbent, budget);
    if (!incumbent.best()) return load;
    for (const Put& put : incumbent.best()->puts) {
      flat::Put& placed = load.puts.emplace_back(origins_[put.cargo][put.pose]);
      const flat::Point steps{static_cast<double>(put.at[kX]) / tick_, static_cast<double>(put.at[kY]) / tick_};
      placed.pose.translation = placed.pose.translation + room_.low + step_ * steps;
    }
    return load;
  }

 private:
  void begin_model(const std::vector<int>& offered) {
    Problem problem;
    const auto steps = [&](double length) { return std::floor(length / step_ + 1e-7); };
    problem.containers.push_back({.id = "sheet", .size = {steps(room_.size().x), steps(room_.size().y)}});
    problem.items.push_back({.id = "step", .size = {1, 1}});
    problem.rules.gap = {std::min(std::abs(steps(-model_.gap)), 1e8)};
    boxes_ = stowkit::build_model(problem);
    boxes_.cargo.clear();
    tick_ = static_cast<double>(boxes_.lengths.ticks(1));
    for (const int part : offered) {
      gains_ += gain_of(model_, model_.parts[part]);
      mass_ += model_.parts[part].mass;
    }
    for (const flat::Put& put : start_.puts) mass_ += model_.parts[put.part].mass;
  }

  Box box_of(const flat::Rect& steps) const {
    const auto ticks = [&](double value) { return static_cast<Length>(std::clamp(value, -1e8, 2e8) * tick_); };
    return {{ticks(steps.low.x), ticks(steps.low.y), 0}, {ticks(steps.high.x), ticks(steps.high.y), boxes_.grain}};
  }

  RealVec ticks_of(flat::Point offset) const {
    return {offset.x / step_ * tick_, offset.y / step_ * tick_, static_cast<double>(boxes_.grain) / 2};
  }

  std::vector<flat::Rect> cover_from(flat::Point origin, flat::Polygon polygon, int slabs, Budget& budget) const {
    const auto to_steps = [&](flat::Ring& ring) {
      for (flat::Point& point : ring) point = {(point.x - origin.x) / step_, (point.y - origin.y) / step_};
      budget.spend(kWorkPerCoveredVertex * std::ssize(ring));
    };
    to_steps(polygon.outline);
    std::ranges::for_each(polygon.holes, to_steps);
    return cover_of(polygon, slabs);
  }

  /// The covers become the poses of one cargo, so that the engine chooses among them as it would among turns.
  void add_cargo(int index, int count, Budget& budget) {
    const flat::Part& part = model_.parts[index];
    Cargo cargo{.id = part.id, .rotations = {Rotation{}}, .count = count};
    std::vector<flat::Put> origins;
    for (const flat::Pose& pose : first_nest::poses_to_try(part, kCoveredPoses)) {
      const flat::Polygon turned = posed(part.shape, pose);
      const flat::Rect bounds = bounds_of(turned.outline);
      if (bounds.size().x > room_.size().x + step_ || bounds.size().y > room_.size().y + step_) continue;
      std::vector<Box> boxes;
      for (const flat::Rect& rect : cover_from(bounds.low, turned, kPartSlabs, budget)) boxes.push_back(box_of(rect));
      if (boxes.empty()) continue;
      Cargo cover;
      set_body(cover, std::move(boxes));
      cover.center = ticks_of(flat::Motion(pose)(part.center_of_mass) - bounds.low);
      cargo.poses.push_back(make_pose(cover, Rotation{}));
      origins.push_back({index, {pose.angle, pose.mirrored, flat::Point{} - bounds.low}});
      if (origins.size() == 1 || cover.volume < cargo.volume) set_body(cargo, cover.parts);
    }
    if (origins.empty()) return;
    // The engine gives no layout that lacks a required copy, so those are only worth much: the more, the bulkier they
    // are, since small ones find a hole later.
    const double bulk = real_volume(cargo.poses[0].size) / real_volume(boxes_.holds.front().size);
    const double share = gains_ > 0 ? gain_of(model_, part) / gains_ : 0;
    const double floor = model_.objective < Objective::fit_all ? 1 : 0;
    cargo.gain = 1 + std::llround(kShares * (part.required ? floor + bulk * std::sqrt(bulk) : share));
    cargo.mass = mass_ > 0 ? std::llround(kShares * part.mass / mass_) : 0;
    boxes_.cargo.push_back(std::move(cargo));
    origins_.push_back(std::move(origins));
  }

  /// As the paper has it, what is in the way is a virtual item that is fixed.
  void forbid(const flat::Polygon& polygon, double clearance, int slabs, Budget& budget) {
    Hold& hold = boxes_.holds.front();
    for (const flat::Rect& rect : cover_from(room_.low, polygon, slabs, budget)) {
      const Box zone = intersection(box_of(rect.grown(std::ceil(clearance / step_))), {{}, hold.size});
      if (!zone.empty()) hold.forbidden.push_back(zone);
    }
  }

  void add_obstacles(Budget& budget) {
    for (const flat::Put& put : start_.puts)
      forbid(posed(model_.parts[put.part].shape, put.pose), model_.gap, kPartSlabs, budget);
    for (const flat::Rect& zone : sheet_.forbidden) forbid({ring_of(zone), {}}, 0, 1, budget);
    if (!sheet_.shape) return;
    for (const flat::Ring& hole : sheet_.shape->holes) forbid({hole, {}}, model_.margin, kPartSlabs, budget);
    const flat::Ring frame = ring_of(bounds_of(sheet_.shape->outline).grown(step_));
    forbid({frame, {sheet_.shape->outline}}, model_.margin, kSheetSlabs, budget);
  }

  /// The limits are those of a load that holds all that is offered. The start's parts count as a tare.
  void add_balance() {
    Hold& hold = boxes_.holds.front();
    for (const flat::CenterLimit& limit : cargo_center_limits(sheet_, mass_)) {
      const double most = -limit.excess(room_.low, start_.size) / step_ * tick_;
      hold.balance.faces.push_back({{limit.normal.x, limit.normal.y, 0}, most});
    }
    double mass = 0;
    flat::Point moment;
    for (const flat::Put& put : start_.puts) {
      const flat::Part& part = model_.parts[put.part];
      mass += part.mass;
      moment = moment + part.mass * (flat::Motion(put.pose)(part.center_of_mass) - room_.low);
    }
    if (mass == 0) return;
    hold.tare_mass = std::llround(kShares * mass / mass_);
    hold.given_tare_center = ticks_of(1 / mass * moment);
  }

  const flat::Model& model_;
  const flat::Load& start_;
  const flat::Sheet& sheet_;
  flat::Rect room_;
  double step_ = 1;
  double tick_ = 1;  ///< ticks in a step
  double gains_ = 0;
  double mass_ = 0;
  Model boxes_;
  std::vector<std::vector<flat::Put>> origins_;  ///< for each cargo and pose, the part with its cover at the origin
};

}  // namespace

flat::Load pack_covers(const flat::Model& model, const flat::Load& start, const std::vector<int>& offered,
                       Budget& budget, std::uint64_t seed) {
  return CoverPacker(model, start).run(offered, budget, seed);
}

}  // namespace stowkit::circles
