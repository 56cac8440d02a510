#include "io/drawing/svg_path.hpp"

#include <algorithm>

#include "io/drawing/bezier.hpp"
#include "io/drawing/svg_values.hpp"

namespace stowkit::drawing {
namespace {

/// Relative commands add up to an end that misses the start by this share of its coordinates.
constexpr double kSumNoise = 1e-12;

void close_stroke(Stroke& stroke, Point start, Point end) {
  stroke.closed = true;
  std::vector<Curve>& curves = stroke.curves;
  const bool is_there = distance(start, end) <= kSumNoise * (1 + length_of(start));
  std::vector<Numbers>& last = curves.back().polyline;
  if (curves.size() == 1 && !last.empty()) {
    curves[0].closed = true;
    if (is_there && last.size() > 2) last.pop_back();
  } else if (!is_there && last.empty()) {
    curves.push_back({.polyline = {numbers_of(end), numbers_of(start)}});
  } else if (!is_there) {
    last.push_back(numbers_of(start));
  }
}

}  // namespace

void PathBuilder::follow(std::string_view data) {
  SvgScanner scanner(data);
  char command = 0;
  char previous = 0;
  Point control;  // the last one of the previous command
  while (!scanner.at_end()) {
    const SvgScanner before = scanner;
    if (!scanner.at_number() || command == 0 || previous == 'z') command = scanner.letter();
    const char kind = static_cast<char>(command | 0x20);
    if (previous == 0 && kind != 'm') before.fail("the command M");
    const Point origin = command == kind ? at_ : Point{};
    const auto next = [&] { return origin + scanner.point(); };
    const auto mirrored = [&](char a, char b) { return previous == a || previous == b ? 2 * at_ - control : at_; };
    if (kind == 'm') {
      move_to(next());
      command = command == 'm' ? 'l' : 'L';
    } else if (kind == 'l') {
      line_to(next());
    } else if (kind == 'h') {
      line_to({origin.x + scanner.number(), at_.y});
    } else if (kind == 'v') {
      line_to({at_.x, origin.y + scanner.number()});
    } else if (kind == 'c' || kind == 's') {
      const Point first = kind == 'c' ? next() : mirrored('c', 's');
      control = next();
      cubic_to(first, control, next());
    } else if (kind == 'q' || kind == 't') {
      control = kind == 'q' ? next() : mirrored('q', 't');
      const Point end = next();
      cubic_to(at_ + 2.0 / 3 * (control - at_), end + 2.0 / 3 * (control - end), end);
    } else if (kind == 'a') {
      const Point radii = scanner.point();
      const double degrees = scanner.number();
      const bool large = scanner.flag();
      const bool positive = scanner.flag();
      arc_to(radii, degrees, large, positive, next());
    } else if (kind == 'z') {
      close();
    } else {
      before.fail("a path command");
    }
    previous = kind;
  }
}

void PathBuilder::move_to(Point point) {
  start_ = at_ = point;
  is_drawing_ = false;
}

std::vector<Curve>& PathBuilder::curves() {
  if (!is_drawing_) {
    strokes_.emplace_back();
    ends_.emplace_back(start_, start_);
    is_drawing_ = true;
  }
  allowance_.spend_steps(400);  // the vertices are counted later; this bounds the memory till then
  return strokes_.back().curves;
}

void PathBuilder::line_to(Point point, double bulge) {
  if (point == at_) return;
  std::vector<Curve>& all = curves();
  if (all.empty() || all.back().polyline.empty()) {
    allowance_.spend_entity();
    all.push_back({.polyline = {numbers_of(at_)}});
  }
  if (bulge != 0) all.back().polyline.back().push_back(bulge);
  all.back().polyline.push_back(numbers_of(point));
  ends_.back().second = at_ = point;
}

void PathBuilder::cubic_to(Point first, Point second, Point end) {
  std::vector<Curve>& all = curves();
  if (all.empty() || all.back().spline.empty()) {
    allowance_.spend_entity();
    all.push_back(cubic_spline({at_, first, second, end}));
  } else {
    Curve& curve = all.back();
    for (const Point point : {first, second, end}) curve.spline.push_back(numbers_of(point));
    const double knot = ++curve.knots.back();
    curve.knots.insert(curve.knots.end(), 3, knot);
  }
  ends_.back().second = at_ = end;
}

void PathBuilder::arc_to(Point radii, double degrees, bool large, bool positive, Point end) {
  if (end == at_) return;
  if (radii.x == 0 || radii.y == 0) return line_to(end);
  // Where the ellipse is the unit circle, the arc is a bulge; radii that are too small grow to make a half.
  const Affine frame = Affine::shift(at_) * Affine::turn(degrees) * Affine::scale(std::abs(radii.x), std::abs(radii.y));
  const Point chord = frame.inverse()(end);
  const double sine = length_of(chord) / 2;
  const double lesser = sine >= 1 - kSumNoise ? 1 : sine / (1 + std::sqrt(1 - sine * sine));
  const double bulge = (positive ? 1 : -1) * (large ? 1 / lesser : lesser);
  const std::optional<Arc> arc = arc_between({0, 0, bulge}, chord);
  if (!arc || frame.keeps_shape()) return line_to(end, bulge);
  allowance_.spend_entity();
  curves().push_back(curve_of({frame * arc->frame, arc->from, arc->to}));
  ends_.back().second = at_ = end;
}

void PathBuilder::close() {
  if (is_drawing_) close_stroke(strokes_.back(), start_, at_);
  move_to(start_);
}

std::vector<Stroke> PathBuilder::finish(bool fills) {
  for (std::size_t i = 0; i < strokes_.size() && fills; ++i) {
    const std::vector<Curve>& all = strokes_[i].curves;
    const bool is_line = all.size() == 1 && all[0].polyline.size() == 2 && bulge_of(all[0].polyline[0]) == 0;
    if (!strokes_[i].closed && !is_line) close_stroke(strokes_[i], ends_[i].first, ends_[i].second);
  }
  return std::move(strokes_);
}

}  // namespace stowkit::drawing
