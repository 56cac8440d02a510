#pragma once

#include <span>
#include <string>

#include "stowkit/problem.hpp"

namespace stowkit::report {

/// SVG's attribute `d`. Curves that meet end to end are one subpath, which is closed if it returns to its start.
/// Splines that SVG cannot hold, rational or of a degree above three, become cubic ones within a millionth of `size`.
/// Numbers are rounded to about a billionth of it.
std::string svg_path_data(std::span<const Curve> curves, double size);

}  // namespace stowkit::report
