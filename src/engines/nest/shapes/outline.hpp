#pragma once

#include <vector>

#include "geometry/polygon.hpp"

namespace stowkit::nest {

/// A shape as the Φ-function step sees it: its slabs, in double precision and in flat arrays.
struct Outline {
  struct Span {
    int first;
    int end;
    flat::Rect bounds;
  };

  std::vector<Span> slabs;
  std::vector<flat::Point> corners;
  std::vector<flat::Point> normals;  ///< of an edge through the corner of the same index
  std::vector<char> is_cut;
  flat::Rect bounds;
  flat::Ring hull;
  flat::Rect hull_bounds;
  double radius = 0;  ///< round the origin
};

Outline outline_of(const flat::Polygon& polygon);

/// Reuses the memory of `posed`.
void pose_outline(const Outline& outline, const flat::Pose& pose, Outline& posed);

}  // namespace stowkit::nest
