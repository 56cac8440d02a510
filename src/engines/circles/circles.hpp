// The method `circles`: the pipeline of Fasano (2012), section 3, for one sheet.
#pragma once

#include <optional>
#include <vector>

#include "engines/nest/nest.hpp"
#include "search/random.hpp"

namespace stowkit::circles {

/// Of one part or sheet. The conditions of a pair cost the product of their vertices.
inline constexpr std::size_t kMostVertices = 1000;

/// Each call returns a valid load with all of its start's puts and some of `offered`, which has a part for each copy,
/// the most wanted first. The caller chooses an offer that the sheet's mass limit and classes allow as a whole.
class Packer {
 public:
  /// The model must outlive it.
  explicit Packer(const flat::Model& model) : model_(model), nester_(model) {}

  /// Packs tetris-like covers, and fills the holes that they leave.
  std::optional<flat::Load> fill(const flat::Load& start, const std::vector<int>& offered, Budget& budget,
                                 Random& random) const;

  /// Puts one part after another into a hole, and frees it and its neighbours to make room.
  std::optional<flat::Load> fill_holes(flat::Load load, std::vector<int> offered, Budget& budget, Random& random) const;

  /// The Φ-function step on a valid load: makes the sides that may change as short as it can.
  flat::Load tighten(const flat::Load& load, Budget& budget) const;

 private:
  std::optional<flat::Load> insert(flat::Load load, int part, Budget& budget, Random& random) const;
  /// Relaxes those puts, and leaves what remains to the Φ-function step.
  std::optional<flat::Load> repair(flat::Load load, const std::vector<int>& moving, Budget& budget) const;
  bool is_valid(const flat::Load& load, Budget& budget) const;

  const flat::Model& model_;
  nest::Nester nester_;
};

}  // namespace stowkit::circles
