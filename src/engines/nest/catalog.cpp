#include "engines/nest/catalog.hpp"

#include "engines/nest/shapes/coarsen.hpp"
#include "engines/nest/shapes/cover.hpp"
#include "flat/outline.hpp"

namespace stowkit::nest {
namespace {

/// Even a true outline is thinned beyond this, by a tolerance that costs no density to speak of.
constexpr int kMostExactVertices = 400;
constexpr double kExactCoarseness = 2e-4;
constexpr double kObstacleCoarseness = 4e-3;
constexpr float kObstacleHeft = 1.5F;
/// The outside of a sheet reaches this far, so that leaving it inwards is always the shortest way.
constexpr double kFrameWidth = 3;

flat::Polygon rescaled(flat::Polygon polygon, flat::Point origin, double unit) {
  const auto rescale = [&](flat::Ring& ring) {
    for (flat::Point& point : ring) point = 1 / unit * (point - origin);
  };
  rescale(polygon.outline);
  std::ranges::for_each(polygon.holes, rescale);
  return polygon;
}

flat::Polygon thinned(const flat::Polygon& polygon, double size) {
  return vertex_count(polygon) > kMostExactVertices ? coarsened(polygon, kExactCoarseness * size) : polygon;
}

void add_obstacle(const flat::Polygon& polygon, double clearance, const flat::Rect& within, Obstacles& obstacles) {
  constexpr int kPlainVertices = 24;
  const flat::Rect inside = within.grown(-1e-9);
  Outline outline = outline_of(thinned(polygon, 1));
  std::erase_if(outline.slabs, [&](const Outline::Span& slab) { return !slab.bounds.grown(clearance).meets(inside); });
  obstacles.exact.push_back({std::move(outline), clearance});
  const flat::Polygon coarse = coarsened(polygon, vertex_count(polygon) <= kPlainVertices ? 0 : kObstacleCoarseness);
  for (const flat::Ring& ring : convex_cover(coarse, Piece::kMostCorners)) {
    if (!flat::bounds_of(ring).grown(clearance).meets(inside)) continue;
    obstacles.bodies.push_back(
        {figure_of({ring}), {}, static_cast<float>(clearance), kObstacleHeft, 2 * kObstacleHeft});
  }
}

}  // namespace

Catalog::Catalog(const flat::Model& model, float coarseness)
    : model_(model),
      coarseness_(coarseness),
      forms_(model.parts.size()),
      outlines_(model.parts.size()),
      obstacles_(model.sheets.size()) {
  double area = 0;
  double copies = 0;
  for (const flat::Part& part : model.parts) {
    centers_.push_back(flat::centroid_of(part.shape));
    area += part.area * part.count;
    copies += part.count;
    least_area_ = std::min(least_area_, part.area);
  }
  if (area > 0) unit_ = std::sqrt(area / copies);
  for (const flat::Sheet& sheet : model.sheets) origins_.push_back(flat::bounds_of(sheet, {}).low);
}

/// Holes that no part could use are filled.
flat::Polygon Catalog::centered_shape(int part) const {
  flat::Polygon shape = model_.parts[part].shape;
  std::erase_if(shape.holes, [&](const flat::Ring& hole) { return -flat::signed_area(hole) < 0.999 * least_area_; });
  return rescaled(std::move(shape), centers_[part], unit_);
}

flat::Point Catalog::center_of_mass(int part) const {
  return 1 / unit_ * (model_.parts[part].center_of_mass - centers_[part]);
}

const Form& Catalog::form(int part) const {
  const flat::Part& given = model_.parts[part];
  return forms_[part].get([&] {
    return form_of(given, centered_shape(part), given.mass > 0 ? center_of_mass(part) : flat::Point{}, coarseness_);
  });
}

bool Catalog::prepare(const flat::Load& load, const Budget& budget) const {
  return std::ranges::all_of(load.puts,
                             [&](const flat::Put& put) { return !budget.interrupted() && form(put.part).size > 0; });
}

const Outline& Catalog::outline(int part, Detail detail) const {
  if (detail == Detail::coarse) return form(part).outline;
  return outlines_[part].get(
      [&] { return outline_of(thinned(centered_shape(part), std::sqrt(model_.parts[part].area) / unit_)); });
}

const Obstacles& Catalog::obstacles(int sheet) const {
  return obstacles_[sheet].get([&] { return make_obstacles(sheet); });
}

Obstacles Catalog::make_obstacles(int index) const {
  const flat::Sheet& sheet = model_.sheets[index];
  const flat::Rect within = room(index, sheet.most_size);
  Obstacles obstacles;
  for (const flat::Rect& zone : sheet.forbidden) {
    add_obstacle(rescaled({flat::ring_of(zone), {}}, origins_[index], unit_), 0, within, obstacles);
  }
  if (!sheet.shape) return obstacles;
  flat::Polygon shape = rescaled(*sheet.shape, origins_[index], unit_);
  const flat::Rect frame = flat::bounds_of(shape.outline).grown(kFrameWidth);
  std::ranges::reverse(shape.outline);
  add_obstacle({flat::ring_of(frame), {shape.outline}}, model_.margin / unit_, within, obstacles);
  for (flat::Ring& hole : shape.holes) {
    std::ranges::reverse(hole);
    add_obstacle({hole, {}}, model_.margin / unit_, within, obstacles);
  }
  return obstacles;
}

flat::Pose Catalog::centered(int sheet, const flat::Put& put) const {
  const flat::Point center = flat::Motion(put.pose)(centers_[put.part]);
  return {put.pose.angle, put.pose.mirrored, 1 / unit_ * (center - origins_[sheet])};
}

flat::Pose Catalog::uncentered(int sheet, int part, const flat::Pose& pose) const {
  const flat::Point center = origins_[sheet] + unit_ * pose.translation;
  return {pose.angle, pose.mirrored, center - flat::Motion(pose).turned(centers_[part])};
}

flat::Rect Catalog::room(int sheet, flat::Point size) const {
  return flat::Rect{{}, 1 / unit_ * flat::bounds_of(model_.sheets[sheet], size).size()}.grown(-model_.margin / unit_);
}

std::vector<flat::CenterLimit> Catalog::center_limits(int sheet, double cargo_mass) const {
  std::vector<flat::CenterLimit> limits = flat::cargo_center_limits(model_.sheets[sheet], cargo_mass);
  for (flat::CenterLimit& limit : limits) limit.most = (limit.most - dot(limit.normal, origins_[sheet])) / unit_;
  return limits;
}

}  // namespace stowkit::nest
