#pragma once

#include "geometry/polygon.hpp"

namespace stowkit::nest {

/// A polygon with fewer vertices that contains this one, and lies within about `tolerance` of it.
flat::Polygon coarsened(const flat::Polygon& polygon, double tolerance);

}  // namespace stowkit::nest
