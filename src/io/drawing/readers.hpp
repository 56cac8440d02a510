// The strokes of a drawing file. Each throws InputError, with the line but without the file's name.
#pragma once

#include "io/drawing/sketch.hpp"

namespace stowkit::drawing {

/// Both take UTF-8.
Sketch read_dxf(std::string_view text);
Sketch read_svg(std::string_view text);

}  // namespace stowkit::drawing
