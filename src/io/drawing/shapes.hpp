#pragma once

#include "io/drawing/drawing_file.hpp"
#include "io/drawing/figures.hpp"

namespace stowkit::drawing {

/// One item for each figure; figures that differ only in where they lie share one.
std::vector<Item> shapes_of(const std::vector<Figure>& figures, Role role, const std::string& name, double tolerance,
                            Sketch& sketch);

/// Such as "3 parts in 2 shapes, with 5 holes; the largest is 120 x 80".
std::string account_of(const std::vector<Item>& shapes, const std::vector<Figure>& figures, Role role);

}  // namespace stowkit::drawing
