#pragma once

#include "io/drawing/sketch.hpp"

namespace stowkit::drawing {

/// Gathers SVG's path commands into strokes, one for each subpath.
class PathBuilder {
 public:
  explicit PathBuilder(Allowance& allowance) : allowance_(allowance) {}

  /// Follows a path's attribute `d`. Throws InputError, without the place.
  void follow(std::string_view data);

  void move_to(Point point);
  void line_to(Point point, double bulge = 0);
  void arc_to(Point radii, double degrees, bool large, bool positive, Point end);
  void close();

  /// A fill closes every subpath that could hold some.
  std::vector<Stroke> finish(bool fills);

 private:
  std::vector<Curve>& curves();
  void cubic_to(Point first, Point second, Point end);

  Allowance& allowance_;
  std::vector<Stroke> strokes_;
  std::vector<std::pair<Point, Point>> ends_;  ///< of each stroke
  Point start_;
  Point at_;
  bool is_drawing_ = false;
};

}  // namespace stowkit::drawing
