#include "io/drawing/chains.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>

#include "io/drawing/trace.hpp"

namespace stowkit::drawing {
namespace {

/// Ends that all but coincide are joined first, so that a run of tiny edges is not mistaken for one joint.
constexpr double kFirstShare = 0.01;

Point halfway_along(const Ring& path) {
  double left = length_along(path) / 2;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const double step = distance(path[i - 1], path[i]);
    if (step >= left && step > 0) return path[i - 1] + left / step * (path[i] - path[i - 1]);
    left -= step;
  }
  return path.back();
}

/// Gives points that lie together one number.
class Joints {
 public:
  explicit Joints(double tolerance) : tolerance_(tolerance) {}

  int number_of(Point point) {
    const auto column = static_cast<std::int64_t>(std::floor(point.x / tolerance_));
    const auto row = static_cast<std::int64_t>(std::floor(point.y / tolerance_));
    int found = count();
    for (std::int64_t x = column - 1; x <= column + 1; ++x) {
      const auto end = cells_.upper_bound({x, row + 1});
      for (auto cell = cells_.lower_bound({x, row - 1}); cell != end; ++cell) {
        if (distance(points_[cell->second], point) <= tolerance_) found = std::min(found, cell->second);
      }
    }
    if (found == count()) {
      cells_.insert({{column, row}, found});
      points_.push_back(point);
    }
    return found;
  }
  int count() const { return static_cast<int>(points_.size()); }

 private:
  double tolerance_;
  std::multimap<std::pair<std::int64_t, std::int64_t>, int> cells_;
  Ring points_;
};

/// Open strokes between their joints. Way 2i runs along stroke i, and way 2i + 1 runs back.
class StrokeGraph {
 public:
  StrokeGraph(Sketch& sketch, double tolerance) : sketch_(sketch), tolerance_(tolerance) {
    Joints joints(tolerance);
    for (Stroke& stroke : std::exchange(sketch.strokes, {})) {
      if (stroke.closed || stroke.is_mark) {
        sketch.strokes.push_back(std::move(stroke));
        continue;
      }
      const int first = joints.number_of(stroke.path.front());
      const int last = joints.number_of(stroke.path.back());
      leaving_.resize(joints.count());
      add(std::move(stroke), first, last);
    }
    taken_.resize(strokes_.size());
  }

  /// Joins strokes wherever exactly two meet.
  void join_runs() {
    for (const bool from_ends : {true, false}) {
      for (int way = 0; way < std::ssize(starts_); ++way) {
        if (taken_[way / 2] || (from_ends && leaving_[starts_[way]].size() == 2)) continue;
        std::vector<int> run = {way};
        for (int at = starts_[way ^ 1]; at != starts_[way] && leaving_[at].size() == 2; at = starts_[run.back() ^ 1]) {
          run.push_back(leaving_[at][leaving_[at][0] == (run.back() ^ 1) ? 1 : 0]);
        }
        emit(run);
      }
    }
  }

  /// Closes the outside of each web of strokes.
  void close_webs() {
    const std::vector<int> next = turns_to_the_left();
    std::vector<bool> walked(starts_.size());
    for (int first = 0; first < std::ssize(starts_); ++first) {
      std::vector<int> face;
      for (int way = first; !walked[way]; way = next[way]) {
        walked[way] = true;
        face.push_back(way);
      }
      if (!face.empty() && area_within(face) < 0) emit_loops(face);
    }
    for (int way = 0; way < std::ssize(starts_); way += 2) {
      if (!taken_[way / 2]) emit({way});
    }
  }

 private:
  void add(Stroke stroke, int first, int last) {
    if (first == last) {
      stroke.closed = true;
      if (length_along(stroke.path) > 4 * tolerance_) sketch_.strokes.push_back(std::move(stroke));
      return;
    }
    const Point middle = halfway_along(stroke.path);
    sketch_.allowance.spend_steps(4 * leaving_[first].size());
    for (const int way : leaving_[first]) {
      if (starts_[way ^ 1] != last || distance(middles_[way / 2], middle) > 2 * tolerance_) continue;
      stroke.is_mark = !look_alike(stroke.curves.front(), strokes_[way / 2].curves.front());
      stroke.is_mark ? sketch_.strokes.push_back(std::move(stroke)) : sketch_.pass_over("drawn twice");
      return;
    }
    for (const int joint : {first, last}) {
      leaving_[joint].push_back(static_cast<int>(starts_.size()));
      starts_.push_back(joint);
    }
    middles_.push_back(middle);
    strokes_.push_back(std::move(stroke));
  }

  double heading_of(int way) const {
    const Ring& path = strokes_[way / 2].path;
    const auto point = [&](std::size_t i) { return path[way % 2 == 0 ? i : path.size() - 1 - i]; };
    std::size_t ahead = 1;
    while (ahead + 1 < path.size() && distance(point(ahead), point(0)) <= tolerance_) ++ahead;
    return std::atan2(point(ahead).y - point(0).y, point(ahead).x - point(0).x);
  }

  /// Always turning as far left as one can leads anticlockwise round a mesh, and clockwise round the whole web.
  std::vector<int> turns_to_the_left() const {
    std::vector<int> next(starts_.size());
    for (const std::vector<int>& ways : leaving_) {
      std::vector<std::pair<double, int>> fan;
      for (const int way : ways) fan.emplace_back(heading_of(way), way);
      std::ranges::sort(fan);
      for (std::size_t i = 0; i < fan.size(); ++i) next[fan[(i + 1) % fan.size()].second ^ 1] = fan[i].second;
    }
    return next;
  }

  double area_within(const std::vector<int>& face) const {
    Ring ring;
    for (const int way : face) {
      const Ring& path = strokes_[way / 2].path;
      if (way % 2 == 0) ring.insert(ring.end(), path.begin(), path.end());
      if (way % 2 == 1) ring.insert(ring.end(), path.rbegin(), path.rend());
    }
    return signed_area(ring);
  }

  /// The walk comes back to a joint after each contour, and after each stroke that it follows there and back.
  void emit_loops(const std::vector<int>& face) {
    std::vector<int> open;
    std::map<int, std::size_t> left_at;
    for (const int way : face) {
      left_at[starts_[way]] = open.size();
      open.push_back(way);
      const auto earlier = left_at.find(starts_[way ^ 1]);
      if (earlier == left_at.end()) continue;
      const std::vector<int> loop(open.begin() + static_cast<std::ptrdiff_t>(earlier->second), open.end());
      open.resize(earlier->second);
      for (const int each : loop) left_at.erase(starts_[each]);
      const bool is_free = std::ranges::none_of(loop, [&](int each) { return taken_[each / 2]; });
      if (is_free && loop.front() != (loop.back() ^ 1)) emit(loop);
    }
  }

  void emit(const std::vector<int>& ways) {
    Stroke joined{.closed = starts_[ways.front()] == starts_[ways.back() ^ 1], .line = strokes_[ways[0] / 2].line};
    for (const int way : ways) {
      Stroke& stroke = strokes_[way / 2];
      taken_[way / 2] = true;
      if (way % 2 == 1) {
        std::ranges::reverse(stroke.curves);
        std::ranges::for_each(stroke.curves, reverse);
        joined.path.insert(joined.path.end(), stroke.path.rbegin(), stroke.path.rend());
      } else {
        joined.path.insert(joined.path.end(), stroke.path.begin(), stroke.path.end());
      }
      std::ranges::move(stroke.curves, std::back_inserter(joined.curves));
      joined.line = std::min(joined.line, stroke.line);
    }
    sketch_.strokes.push_back(std::move(joined));
  }

  Sketch& sketch_;
  double tolerance_;
  std::vector<Stroke> strokes_;
  Ring middles_;
  std::vector<bool> taken_;
  std::vector<int> starts_;                ///< the joint of each way
  std::vector<std::vector<int>> leaving_;  ///< the ways of each joint
};

}  // namespace

void join_strokes(Sketch& sketch, double tolerance) {
  StrokeGraph(sketch, kFirstShare * tolerance).join_runs();
  StrokeGraph(sketch, tolerance).join_runs();
  StrokeGraph(sketch, tolerance).close_webs();
  std::ranges::stable_sort(sketch.strokes, {}, &Stroke::line);
}

}  // namespace stowkit::drawing
