#pragma once

#include <vector>

#include "geometry/polygon.hpp"

namespace stowkit::nest {

/// A few large convex rings whose union is the polygon. They overlap, so that the depth to which something enters one
/// of them is near the depth to which it enters the polygon.
std::vector<flat::Ring> convex_cover(const flat::Polygon& polygon, int most_corners);

}  // namespace stowkit::nest
