// Figures as simple polygons that err to the safe side by at most a tolerance.
#pragma once

#include "io/drawing/figures.hpp"

namespace stowkit::drawing {

struct FlatFigure {
  flat::Polygon polygon;  ///< with the low corner of its bounds at the origin
  Point corner;           ///< where that lies in the sketch
};

/// Holds all of the figure. Throws InputError, without the file's name, if no simple polygon does.
FlatFigure polygon_around(const Figure& figure, double tolerance, Sketch& sketch);
/// Lies wholly within the figure.
FlatFigure polygon_within(const Figure& figure, double tolerance, Sketch& sketch);

/// To the nearest multiple of the power of ten that leaves `size` that many digits.
double rounded(double value, double size, int digits);

}  // namespace stowkit::drawing
