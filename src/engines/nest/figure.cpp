#include "engines/nest/figure.hpp"

namespace stowkit::nest {

Figure figure_of(const std::vector<flat::Ring>& rings, const flat::Ring& true_hull) {
  Figure figure;
  figure.extents.resize(static_cast<int>(rings.size()));
  for (const flat::Ring& ring : rings) {
    Piece piece{};
    piece.count = static_cast<int>(ring.size());
    piece.x.fill(static_cast<float>(ring[0].x));
    piece.y.fill(static_cast<float>(ring[0].y));
    piece.offset.fill(kFar);
    for (int i = 0; i < piece.count; ++i) {
      const flat::Point along = ring[(i + 1) % piece.count] - ring[i];
      const flat::Point normal = 1 / length_of(along) * flat::Point{along.y, -along.x};
      piece.x[i] = static_cast<float>(ring[i].x);
      piece.y[i] = static_cast<float>(ring[i].y);
      piece.normal_x[i] = static_cast<float>(normal.x);
      piece.normal_y[i] = static_cast<float>(normal.y);
      piece.offset[i] = static_cast<float>(dot(normal, ring[i]));
    }
    const flat::Rect bounds = flat::bounds_of(ring);
    const Extent extent{narrowed(bounds.low), narrowed(bounds.high)};
    figure.extents.set(static_cast<int>(figure.pieces.size()), extent);
    figure.whole.include(extent);
    figure.pieces.push_back(piece);
  }
  const flat::Rect tight = flat::bounds_of(true_hull);
  figure.tight = true_hull.empty() ? figure.whole : Extent{narrowed(tight.low), narrowed(tight.high)};
  for (std::size_t i = 0; i < true_hull.size() || i % kLanes != 0; ++i) {
    const Vec2 corner = narrowed(true_hull[i % true_hull.size()]);
    figure.hull_x.push_back(corner.x);
    figure.hull_y.push_back(corner.y);
  }
  return figure;
}

}  // namespace stowkit::nest
