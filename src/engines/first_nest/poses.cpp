#include "engines/first_nest/poses.hpp"

#include "flat/room.hpp"

namespace stowkit::first_nest {
namespace {

/// Angles that lay a long side of the hull level, the one with the least bounding box first.
std::vector<double> side_angles(const flat::Part& part, int count) {
  const flat::Ring hull = flat::convex_hull(part.shape.outline);
  std::vector<flat::Point> sides;
  for (std::size_t i = 0; i < hull.size(); ++i) sides.push_back(hull[(i + 1) % hull.size()] - hull[i]);
  std::ranges::stable_sort(sides, std::greater(), [](flat::Point side) { return dot(side, side); });
  constexpr int kLeastCompared = 6;
  sides.resize(std::min<std::size_t>(sides.size(), std::max(count, kLeastCompared)));

  std::vector<double> angles;
  std::size_t tightest = 0;
  double least_area = flat::kEndless;
  for (const flat::Point side : sides) {
    angles.push_back(flat::levelling_angle(side));
    if (angles.size() > kLeastCompared) continue;
    const flat::Point size = flat::turned_bounds(hull, {angles.back()}).size();
    if (size.x * size.y < least_area * (1 - 1e-9)) {
      least_area = size.x * size.y;
      tightest = angles.size() - 1;
    }
  }
  std::rotate(angles.begin(), angles.begin() + tightest, angles.begin() + tightest + 1);
  return angles;
}

/// Angles that differ by more than quarter turns: those of the sides, then the middles of the widest steps left.
std::vector<double> base_angles(const flat::Part& part, int count) {
  std::vector<double> angles;
  const double least_step = 20.0 / count;
  for (const double angle : side_angles(part, count)) {
    const auto is_near = [&](double other) { return std::abs(std::remainder(angle - other, 90.0)) < least_step; };
    if (std::ssize(angles) < count && std::ranges::none_of(angles, is_near)) angles.push_back(angle);
  }
  std::vector<double> sorted;
  for (const double angle : angles) sorted.push_back(std::fmod(angle, 90.0));
  std::ranges::sort(sorted);
  sorted.push_back(sorted.front() + 90);
  while (std::ssize(angles) < count) {
    std::size_t widest = 1;
    for (std::size_t i = 2; i < sorted.size(); ++i) {
      if (sorted[i] - sorted[i - 1] > sorted[widest] - sorted[widest - 1]) widest = i;
    }
    angles.push_back((sorted[widest - 1] + sorted[widest]) / 2);
    sorted.insert(sorted.begin() + widest, angles.back());
  }
  return angles;
}

std::vector<flat::Pose> free_poses(const flat::Part& part, int count) {
  const int per_base = part.may_mirror ? 8 : 4;
  std::vector<flat::Pose> poses;
  for (const double base : base_angles(part, (count + per_base - 1) / per_base)) {
    for (const bool mirrored : {false, true}) {
      if (mirrored && !part.may_mirror) continue;
      for (const double turn : {0, 180, 90, 270}) {
        poses.push_back({std::fmod((mirrored ? 360 - base : base) + turn, 360.0), mirrored});
      }
    }
  }
  poses.resize(count);
  return poses;
}

}  // namespace

std::vector<flat::Pose> poses_to_try(const flat::Part& part, int count) {
  if (part.angles.empty()) return free_poses(part, count);
  std::vector<flat::Pose> listed = flat::listed_poses(part);
  if (std::ssize(listed) <= count) return listed;
  std::vector<flat::Pose> spread;
  for (std::size_t i = 0; i < count; ++i) spread.push_back(listed[i * listed.size() / count]);
  return spread;
}

}  // namespace stowkit::first_nest
