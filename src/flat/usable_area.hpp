#pragma once

#include "flat/model.hpp"

namespace stowkit::flat {

/// The area of a sheet of that size, less its holes and forbidden zones. The margin is not taken off.
double usable_area(const Sheet& sheet, Point size);

}  // namespace stowkit::flat
