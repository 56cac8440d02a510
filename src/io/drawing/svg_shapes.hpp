#pragma once

#include "io/drawing/sketch.hpp"

namespace pugi {
class xml_node;
}

namespace stowkit::drawing {

/// In user units. A percentage is of `whole`.
double length_attribute(const pugi::xml_node& element, const char* name, double whole, double otherwise = 0);

bool is_shape(std::string_view tag);
/// The strokes of a shape, in its user units. A shape that `fills` is closed wherever it is left open.
/// Throws InputError, without the place.
std::vector<Stroke> strokes_of_shape(const pugi::xml_node& element, Point viewport, bool fills, Allowance& allowance);

}  // namespace stowkit::drawing
