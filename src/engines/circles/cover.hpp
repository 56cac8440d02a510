#pragma once

#include <vector>

#include "geometry/polygon.hpp"

namespace stowkit::circles {

/// Rectangles that cover the polygon and do not overlap, with sides on whole numbers, in at most `slabs` slabs along
/// x or along y, whichever wastes less. Rings count by the even-odd rule, in any winding.
std::vector<flat::Rect> cover_of(const flat::Polygon& polygon, int slabs);

}  // namespace stowkit::circles
