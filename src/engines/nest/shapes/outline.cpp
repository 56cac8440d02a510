#include "engines/nest/shapes/outline.hpp"

#include "engines/nest/shapes/slabs.hpp"

namespace stowkit::nest {

Outline outline_of(const flat::Polygon& polygon) {
  Outline outline;
  for (const Slab& slab : slabs_of(polygon)) {
    const int first = static_cast<int>(outline.corners.size());
    outline.corners.insert(outline.corners.end(), slab.corners.begin(), slab.corners.end());
    outline.normals.insert(outline.normals.end(), slab.normals.begin(), slab.normals.end());
    outline.is_cut.insert(outline.is_cut.end(), slab.is_cut.begin(), slab.is_cut.end());
    outline.slabs.push_back({first, static_cast<int>(outline.corners.size()), flat::bounds_of(slab.corners)});
  }
  outline.hull = flat::convex_hull(polygon.outline);
  outline.bounds = outline.hull_bounds = flat::bounds_of(outline.hull);
  for (const flat::Point corner : outline.hull) outline.radius = std::max(outline.radius, length_of(corner));
  return outline;
}

void pose_outline(const Outline& outline, const flat::Pose& pose, Outline& posed) {
  const flat::Motion motion(pose);
  posed = outline;
  for (flat::Point& normal : posed.normals) normal = motion.turned(normal);
  for (flat::Point& corner : posed.hull) corner = motion(corner);
  posed.bounds = posed.hull_bounds = flat::bounds_of(posed.hull);
  for (Outline::Span& slab : posed.slabs) {
    slab.bounds = {};
    for (int i = slab.first; i < slab.end; ++i) slab.bounds.include(posed.corners[i] = motion(posed.corners[i]));
    posed.bounds.include(slab.bounds.low);
    posed.bounds.include(slab.bounds.high);
  }
}

}  // namespace stowkit::nest
