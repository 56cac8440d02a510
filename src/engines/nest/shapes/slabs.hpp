#pragma once

#include <vector>

#include "geometry/polygon.hpp"

namespace stowkit::nest {

/// A convex part of a polygon, anticlockwise. Edge i runs from corner i to the next.
struct Slab {
  flat::Ring corners;
  std::vector<flat::Point> normals;  ///< outward, of length 1
  std::vector<char> is_cut;          ///< the edge lies wholly inside the polygon
};

/// Splits the polygon by vertical cuts at its reflex vertices.
std::vector<Slab> slabs_of(const flat::Polygon& polygon);

}  // namespace stowkit::nest
