// Exact axis-parallel geometry, in integer ticks.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace stowkit {

using Length = std::int64_t;
__extension__ using Wide = __int128;  // areas, volumes and scores
using Vec = std::array<Length, 3>;
using RealVec = std::array<double, 3>;

inline constexpr int kX = 0;
inline constexpr int kY = 1;
inline constexpr int kZ = 2;
inline constexpr std::array<int, 3> kAxes = {kX, kY, kZ};

/// No coordinate of a problem is larger, so ten million volumes still add up in a Wide.
inline constexpr Length kMaxLength = 20'000'000'000;

constexpr char axis_name(int axis) { return static_cast<char>('x' + axis); }
/// The other two axes, in x, y, z order.
constexpr std::array<int, 2> axes_across(int axis) { return {axis == kX ? kY : kX, axis == kZ ? kY : kZ}; }

constexpr Vec operator+(const Vec& a, const Vec& b) { return {a[0] + b[0], a[1] + b[1], a[2] + b[2]}; }
constexpr Vec operator-(const Vec& a, const Vec& b) { return {a[0] - b[0], a[1] - b[1], a[2] - b[2]}; }
constexpr Wide volume_of(const Vec& size) { return Wide{size[0]} * size[1] * size[2]; }
constexpr Length longest(const Vec& size) { return std::max({size[0], size[1], size[2]}); }
constexpr bool fits_in(const Vec& size, const Vec& room) {
  return size[0] <= room[0] && size[1] <= room[1] && size[2] <= room[2];
}
constexpr RealVec to_real(const Vec& v) {
  return {static_cast<double>(v[0]), static_cast<double>(v[1]), static_cast<double>(v[2])};
}
constexpr double real_volume(const Vec& size) {
  const RealVec sides = to_real(size);
  return sides[kX] * sides[kY] * sides[kZ];
}
constexpr double dot(const RealVec& a, const RealVec& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

/// Division rounded down or up, for a positive divisor and a dividend of either sign.
template <class T>
constexpr T floor_div(T a, T b) {
  return a / b - (a % b < 0 ? 1 : 0);
}
template <class T>
constexpr T ceil_div(T a, T b) {
  return a / b + (a % b > 0 ? 1 : 0);
}

/// Never negative.
constexpr Wide wide_gcd(Wide a, Wide b) { return b == 0 ? (a < 0 ? -a : a) : wide_gcd(b, a % b); }

/// Closed at both ends.
struct Interval {
  Length low = 0;
  Length high = 0;
  constexpr bool empty() const { return low > high; }
};

struct Box {
  Vec low{};
  Vec high{};

  static constexpr Box at(const Vec& corner, const Vec& size) { return {corner, corner + size}; }
  constexpr Vec size() const { return high - low; }
  constexpr bool empty() const { return low[0] >= high[0] || low[1] >= high[1] || low[2] >= high[2]; }
  constexpr Wide volume() const { return empty() ? 0 : volume_of(size()); }
  constexpr Box moved(const Vec& shift) const { return {low + shift, high + shift}; }
  constexpr Box grown(const Vec& margin) const { return {low - margin, high + margin}; }
  constexpr bool contains(const Box& other) const {
    const Vec below = other.low - low;
    const Vec above = high - other.high;
    return (below[kX] | below[kY] | below[kZ] | above[kX] | above[kY] | above[kZ]) >= 0;  // no branch to mispredict
  }
  constexpr bool operator==(const Box&) const = default;
};

constexpr double real_volume(const Box& box) { return real_volume(box.size()); }

/// The length that two boxes share on an axis; negative when they are that far apart.
constexpr Length overlap(const Box& a, const Box& b, int axis) {
  return std::min(a.high[axis], b.high[axis]) - std::max(a.low[axis], b.low[axis]);
}
constexpr bool overlaps(const Box& a, const Box& b) {
  return overlap(a, b, kX) > 0 && overlap(a, b, kY) > 0 && overlap(a, b, kZ) > 0;
}
/// The area that two boxes share seen from above.
constexpr Wide shared_footprint(const Box& a, const Box& b) {
  return Wide{std::max<Length>(0, overlap(a, b, kX))} * std::max<Length>(0, overlap(a, b, kY));
}
constexpr Box intersection(Box a, const Box& b) {
  for (const int k : kAxes) {
    a.low[k] = std::max(a.low[k], b.low[k]);
    a.high[k] = std::min(a.high[k], b.high[k]);
  }
  return a;
}
constexpr Box enclosing(Box a, const Box& b) {
  for (const int k : kAxes) {
    a.low[k] = std::min(a.low[k], b.low[k]);
    a.high[k] = std::max(a.high[k], b.high[k]);
  }
  return a;
}

/// Boxes that do not overlap and cover the same space.
std::vector<Box> disjoint_cover(const std::vector<Box>& boxes);

}  // namespace stowkit
