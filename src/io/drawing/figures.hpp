#pragma once

#include <vector>

#include "io/drawing/sketch.hpp"

namespace stowkit::drawing {

/// One piece of material. Its strokes belong to the sketch.
struct Figure {
  const Stroke* outline = nullptr;
  std::vector<const Stroke*> holes;
  std::vector<const Stroke*> marked_holes;  ///< a mark runs across these, so nothing may be nested in them
  std::vector<const Stroke*> marks;
  bool is_island = false;  ///< it lies in another figure's hole
};

/// Sorts joined strokes by what lies within what. Lines within `blur` of each other count as one.
/// Throws InputError, without the file's name, for an open contour.
std::vector<Figure> figures_of(Sketch& sketch, double blur);

}  // namespace stowkit::drawing
