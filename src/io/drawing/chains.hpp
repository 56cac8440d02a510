#pragma once

#include "io/drawing/sketch.hpp"

namespace stowkit::drawing {

/// Joins traced strokes whose ends lie within `tolerance`, closes those that return to their start, and drops those
/// that are drawn twice. Where strokes branch, the way round the outside is the contour and the others stay open.
void join_strokes(Sketch& sketch, double tolerance);

}  // namespace stowkit::drawing
