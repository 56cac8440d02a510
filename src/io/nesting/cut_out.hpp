#pragma once

#include "stowkit/problem.hpp"

namespace stowkit {

/// Where a sheet's holes meet each other or its edge, as defects of a hide do, makes it the largest piece that they
/// leave, less a ten-millionth of its size all round. False if it needs no change, or has a fault that this cannot
/// mend.
bool cut_out_holes(Container& sheet);

}  // namespace stowkit
