#include "geometry/half_space.hpp"

#include <libqhull_r/qhull_ra.h>

#include <cmath>
#include <cstdio>
#include <string>

namespace stowkit {
namespace {

using Triangle = std::array<int, 3>;

/// Qhull only says which points form faces; their planes are then worked out exactly.
std::vector<Triangle> hull_triangles(const std::vector<Vec>& points) {
  std::vector<coordT> coordinates;
  for (const Vec& point : points) {
    for (const Length c : point) coordinates.push_back(static_cast<coordT>(c));
  }
  std::array<char, 256> ignored{};
  std::FILE* messages = fmemopen(ignored.data(), ignored.size(), "w");
  qhT state;
  qhT* qh = &state;  // Qhull's macros expect this name
  qh_zero(qh, messages);
  std::string command = "qhull Qt Pp";
  std::vector<Triangle> triangles;
  const int count = static_cast<int>(points.size());
  if (qh_new_qhull(qh, 3, count, coordinates.data(), False, command.data(), nullptr, messages) == 0) {
    for (facetT* facet = qh->facet_list; facet->next != nullptr; facet = facet->next) {
      Triangle& triangle = triangles.emplace_back();
      for (const int k : kAxes) triangle[k] = qh_pointid(qh, SETelemt_(facet->vertices, k, vertexT)->point);
    }
  }
  int unfreed_blocks = 0;
  int unfreed_bytes = 0;
  qh_freeqhull(qh, False);
  qh_memfreeshort(qh, &unfreed_blocks, &unfreed_bytes);
  if (messages != nullptr) std::fclose(messages);
  return triangles;
}

/// The plane through a triangle, facing away from the points. Its normal is zero for a triangle with no area.
HalfSpace outward_face(const Triangle& triangle, const std::vector<Vec>& points) {
  const Vec& corner = points[triangle[0]];
  const Vec u = points[triangle[1]] - corner;
  const Vec v = points[triangle[2]] - corner;
  HalfSpace face;
  for (const int k : kAxes)
    face.normal[k] = Wide{u[(k + 1) % 3]} * v[(k + 2) % 3] - Wide{u[(k + 2) % 3]} * v[(k + 1) % 3];
  const Wide divisor = wide_gcd(wide_gcd(face.normal[0], face.normal[1]), face.normal[2]);
  if (divisor == 0) return face;
  for (Wide& n : face.normal) n /= divisor;
  const Wide level = face.height(corner);
  Wide least = level;
  Wide most = level;
  for (const Vec& point : points) {
    least = std::min(least, face.height(point));
    most = std::max(most, face.height(point));
  }
  face.offset = most;
  if (most - level > level - least) {
    for (Wide& n : face.normal) n = -n;
    face.offset = -least;
  }
  return face;
}

RealVec real_cross(const RealVec& a, const RealVec& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

RealVec along(const RealVec& from, const RealVec& direction, double distance) {
  return {from[0] + distance * direction[0], from[1] + distance * direction[1], from[2] + distance * direction[2]};
}

std::vector<RealVec> clip_polygon(const std::vector<RealVec>& polygon, const RealHalfSpace& face) {
  std::vector<RealVec> kept;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const RealVec& a = polygon[i];
    const RealVec& b = polygon[(i + 1) % polygon.size()];
    const double from = face.excess(a);
    const double to = face.excess(b);
    if (from <= 0) kept.push_back(a);
    if ((from <= 0) != (to <= 0)) kept.push_back(along(a, along(b, a, -1), from / (from - to)));
  }
  return kept;
}

/// The area of one face of a polytope that lies within `reach` of the origin.
double face_area(const std::vector<RealHalfSpace>& faces, const RealHalfSpace& face, double reach) {
  const RealVec u = real_cross(face.normal, std::abs(face.normal[0]) < 0.5 ? RealVec{2, 0, 0} : RealVec{0, 2, 0});
  const RealVec v = real_cross(face.normal, u);
  const RealVec foot = along({}, face.normal, face.offset);
  std::vector<RealVec> polygon = {along(foot, u, 2 * reach), along(foot, v, 2 * reach), along(foot, u, -2 * reach),
                                  along(foot, v, -2 * reach)};
  for (const RealHalfSpace& other : faces) {
    const auto is_cut_off = [&](const RealVec& corner) { return other.excess(corner) > 0; };
    if (&other != &face && std::ranges::any_of(polygon, is_cut_off)) polygon = clip_polygon(polygon, other);
  }
  double twice = 0;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    twice += dot(face.normal, real_cross(polygon[i], polygon[(i + 1) % polygon.size()]));
  }
  return std::abs(twice) / 2;
}

}  // namespace

RealHalfSpace HalfSpace::to_real() const {
  const RealVec n = {static_cast<double>(normal[0]), static_cast<double>(normal[1]), static_cast<double>(normal[2])};
  const double length = std::sqrt(dot(n, n));
  return {along({}, n, 1 / length), static_cast<double>(offset) / length};
}

std::vector<HalfSpace> hull_faces(const std::vector<Vec>& points) {
  std::vector<HalfSpace> faces;
  if (points.size() < 4) return faces;
  for (const Triangle& triangle : hull_triangles(points)) {
    const HalfSpace face = outward_face(triangle, points);
    if (face != HalfSpace{} && std::ranges::find(faces, face) == faces.end()) faces.push_back(face);
  }
  return faces;
}

std::vector<HalfSpace> prism_faces(const std::vector<Vec>& points, int axis) {
  std::vector<Vec> corners;
  for (const Length end : {Length{0}, kMaxLength}) {
    for (Vec point : points) {
      point[axis] = end;
      corners.push_back(point);
    }
  }
  std::vector<HalfSpace> faces = hull_faces(corners);
  std::erase_if(faces, [axis](const HalfSpace& face) { return face.normal[axis] != 0; });
  return faces;
}

double clipped_volume(const Box& box, const std::vector<RealHalfSpace>& faces) {
  if (box.empty()) return 0;
  // With the origin at the box's centre, the volume is the sum of the pyramids over the faces.
  const RealVec half = along({}, to_real(box.size()), 0.5);
  const RealVec center = along(to_real(box.low), half, 1);
  std::vector<RealHalfSpace> all;
  for (const int k : kAxes) {
    for (const double sign : {-1.0, 1.0}) {
      all.push_back({{}, half[k]});
      all.back().normal[k] = sign;
    }
  }
  for (const RealHalfSpace& face : faces) all.push_back({face.normal, -face.excess(center)});
  double volume = 0;
  for (const RealHalfSpace& face : all) volume += face.offset * face_area(all, face, std::sqrt(dot(half, half))) / 3;
  return std::max(volume, 0.0);
}

}  // namespace stowkit
