#include <gtest/gtest.h>

#include "engines/nest/random_shapes.hpp"
#include "engines/nest/shapes/coarsen.hpp"
#include "engines/nest/shapes/cover.hpp"
#include "engines/nest/shapes/slabs.hpp"
#include "flat/outline.hpp"

namespace stowkit::nest {
namespace {

using flat::Point;

Point random_point(Random& random) { return {random.real(-1.2, 1.2), random.real(-1.2, 1.2)}; }

TEST(NestShapes, SlabsAreConvexAndAddUpToThePolygon) {
  Random random(1);
  for (int round = 0; round < 100; ++round) {
    const flat::Polygon shape = random_shape(random, 40);
    double area = 0;

    for (const Slab& slab : slabs_of(shape)) {
      area += flat::signed_area(slab.corners);
      for (std::size_t i = 0; i < slab.corners.size(); ++i) {
        for (const Point corner : slab.corners) ASSERT_LE(dot(slab.normals[i], corner - slab.corners[i]), 1e-12);
        const Point middle = 0.5 * (slab.corners[i] + slab.corners[(i + 1) % slab.corners.size()]);
        ASSERT_TRUE(slab.is_cut[i] == 0 || contains(shape, middle + 1e-9 * slab.normals[i]));
      }
    }
    EXPECT_NEAR(area, flat::area_of(shape), 1e-12);
  }
}

TEST(NestShapes, ACoverHoldsThePolygonsPointsAndNoOthers) {
  Random random(2);
  for (int round = 0; round < 60; ++round) {
    const flat::Polygon shape = random_shape(random, 40);
    const std::vector<flat::Ring> cover = convex_cover(shape, 8);
    for (const flat::Ring& piece : cover) ASSERT_LE(piece.size(), 8U);
    for (int i = 0; i < 200; ++i) {
      const Point point = random_point(random);
      ASSERT_EQ(std::ranges::any_of(cover, [&](const flat::Ring& piece) { return is_inside(point, piece); }),
                contains(shape, point));
    }
  }
}

TEST(NestShapes, ACrossIsCoveredByTwoBars) {
  const flat::Ring cross{{1, 0}, {2, 0}, {2, 1}, {3, 1}, {3, 2}, {2, 2},
                         {2, 3}, {1, 3}, {1, 2}, {0, 2}, {0, 1}, {1, 1}};
  const std::vector<flat::Ring> cover = convex_cover({cross, {}}, 8);
  ASSERT_EQ(cover.size(), 2U);
  for (const flat::Ring& bar : cover) EXPECT_NEAR(flat::signed_area(bar), 3, 1e-9);
}

TEST(NestShapes, ACoarseShapeContainsTheTrueOneAndLittleMore) {
  Random random(3);
  int before = 0;
  int after = 0;
  for (int round = 0; round < 60; ++round) {
    const flat::Polygon shape = random_shape(random, 120);
    const flat::Polygon coarse = coarsened(shape, 0.05);
    before += vertex_count(shape);
    after += vertex_count(coarse);
    for (int i = 0; i < 100; ++i) {
      const Point point = random_point(random);
      ASSERT_TRUE(!contains(shape, point) || contains(coarse, point));
    }
    const flat::Rect bounds = flat::bounds_of(shape.outline).grown(0.1);
    for (const Point corner : coarse.outline) ASSERT_TRUE(bounds.meets({corner, corner}));
  }
  EXPECT_LT(after, before * 3 / 4);
}

}  // namespace
}  // namespace stowkit::nest
