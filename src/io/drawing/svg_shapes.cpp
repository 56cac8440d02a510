#include "io/drawing/svg_shapes.hpp"

#include <pugixml.hpp>

#include "io/drawing/svg_path.hpp"
#include "io/drawing/svg_style.hpp"
#include "io/drawing/svg_values.hpp"
#include "io/list/words.hpp"
#include "stowkit/error.hpp"

namespace stowkit::drawing {
namespace {

Point point_attributes(const pugi::xml_node& element, const char* x, const char* y, Point viewport) {
  return {length_attribute(element, x, viewport.x), length_attribute(element, y, viewport.y)};
}

/// One that is missing takes the other's value.
Point radii_of(const pugi::xml_node& element, Point viewport) {
  const double across = length_attribute(element, "rx", viewport.x, -1);
  const double down = length_attribute(element, "ry", viewport.y, -1);
  return {across < 0 ? down : across, down < 0 ? across : down};
}

void add_rectangle(const pugi::xml_node& element, Point viewport, PathBuilder& path) {
  const Point low = point_attributes(element, "x", "y", viewport);
  const Point size = point_attributes(element, "width", "height", viewport);
  if (size.x <= 0 || size.y <= 0) return;
  Point radii = radii_of(element, viewport);
  radii = radii.x <= 0 || radii.y <= 0 ? Point{} : Point{std::min(radii.x, size.x / 2), std::min(radii.y, size.y / 2)};
  const Ring corners = flat::ring_of({low, low + size});
  const Ring inwards = {{radii.x, 0}, {0, radii.y}, {-radii.x, 0}, {0, -radii.y}};
  path.move_to(low + inwards[0]);
  for (std::size_t side = 0; side < 4; ++side) {
    const std::size_t next = (side + 1) % 4;
    path.line_to(corners[next] - inwards[side]);
    path.arc_to(radii, 0, false, true, corners[next] + inwards[next]);
  }
  path.close();
}

void add_points(const pugi::xml_node& element, PathBuilder& path) {
  const Numbers numbers = svg_numbers(element.attribute("points").value());
  if (numbers.size() % 2 != 0) throw InputError("\"points\" has an odd count of numbers");
  for (std::size_t i = 0; i < numbers.size(); i += 2) {
    const Point point{numbers[i], numbers[i + 1]};
    i == 0 ? path.move_to(point) : path.line_to(point);
  }
}

}  // namespace

double length_attribute(const pugi::xml_node& element, const char* name, double whole, double otherwise) {
  const std::optional<SvgLength> length = svg_length(element.attribute(name).value());
  return length ? length->pixels(whole) : otherwise;
}

bool is_shape(std::string_view tag) { return list::is_among(tag, "path|rect|circle|ellipse|line|polyline|polygon"); }

std::vector<Stroke> strokes_of_shape(const pugi::xml_node& element, Point viewport, bool fills, Allowance& allowance) {
  const std::string_view tag = tag_of(element);
  if (tag == "circle" || tag == "ellipse") {
    const double radius = length_attribute(element, "r", length_of(viewport) / std::numbers::sqrt2);
    const Point radii = tag == "circle" ? Point{radius, radius} : radii_of(element, viewport);
    if (radii.x <= 0 || radii.y <= 0) return {};
    const Affine frame{{radii.x, 0}, {0, radii.y}, point_attributes(element, "cx", "cy", viewport)};
    return {Stroke{{curve_of({frame})}, true}};
  }
  PathBuilder path(allowance);
  if (tag == "path") path.follow(element.attribute("d").value());
  if (tag == "rect") add_rectangle(element, viewport, path);
  if (tag == "polyline" || tag == "polygon") add_points(element, path);
  if (tag == "polygon") path.close();
  if (tag == "line") {
    path.move_to(point_attributes(element, "x1", "y1", viewport));
    path.line_to(point_attributes(element, "x2", "y2", viewport));
  }
  return path.finish(fills);
}

}  // namespace stowkit::drawing
