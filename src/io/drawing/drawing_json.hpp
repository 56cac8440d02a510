// An item's key `drawing`.
#pragma once

#include <vector>

#include "io/json_field.hpp"
#include "io/json_text.hpp"

namespace stowkit::drawing {

Curve read_curve(const JsonField& field);
JsonText write_curve(const Curve& curve);

}  // namespace stowkit::drawing
