// What a part's own keys allow.
#pragma once

#include "flat/model.hpp"

namespace stowkit::flat {

inline bool allows_angle(const Part& part, double angle) {
  constexpr double kNoise = 5e-10;
  // Whole turns come off first, or a huge angle would swallow the other.
  const double own = std::remainder(angle, 360);
  const auto is_it = [&](double listed) {
    return std::abs(std::remainder(own - std::remainder(listed, 360), 360)) <= kNoise;
  };
  return part.angles.empty() || std::ranges::any_of(part.angles, is_it);
}

inline bool allows_sheet(const Part& part, int sheet) {
  return part.sheets.empty() || std::ranges::count(part.sheets, sheet) > 0;
}

/// A mass may pass its limit by this share of it, since a sum of decimals is rounded.
inline constexpr double kMassTolerance = 5e-10;

inline bool is_within_limit(double mass, double limit) { return mass <= limit * (1 + kMassTolerance); }

}  // namespace stowkit::flat
