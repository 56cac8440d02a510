#include "io/drawing/drawings.hpp"
#include "stowkit/check.hpp"
#include "stowkit/report.hpp"

namespace stowkit::drawing {
namespace {

/// No two of its curves are of one kind, and it has no symmetry.
Problem bracket_problem() {
  const std::string text =
      dxf("0 LWPOLYLINE 8 cut 10 0 20 10 10 0 20 0 42 0.2 10 60 20 0 0 ARC 8 cut 10 60 20 20 40 20 50 270 51 90"
          " 0 SPLINE 8 cut 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 10 41 1 10 5 20 45 41 3 10 60 20 40 41 1"
          " 0 ELLIPSE 8 cut 10 40 20 20 11 8 21 3 40 0.5 0 CIRCLE 8 cut 420 1193046 10 65 20 25 40 4" +
          line(0, 0, 15, 15, "8 Ätzen 62 1"));
  Problem problem =
      Reading(text, {.containers = {"200x150"}, .drawing = {.copies = 2, .curve_tolerance = 0.01}}).problem;
  problem.items[0].mirror = true;
  problem.containers[0].forbidden = {{{190, 0}, {10, 10}}};
  return problem;
}

Plan bracket_plan() {
  const Placement turned{.item = "part", .angle = 30, .translation = {50, 10}};
  const Placement mirrored{.item = "part", .angle = -100, .translation = {60, 30}, .mirrored = true};
  return {.status = Status::feasible,
          .objective = {Objective::min_cost, 2},
          .containers = {{.id = "200x150", .size = {200, 150}, .placements = {turned}},
                         {.id = "200x150", .size = {200, 150}, .placements = {mirrored}}}};
}

TEST(DrawingKey, SurvivesTheProblemFile) {
  const std::string json = to_json(bracket_problem());
  EXPECT_EQ(to_json(problem_from_json(json)), json);
  EXPECT_EQ(problem_from_json(json).items[0].drawing.size(), 6);
  EXPECT_THROW(problem_from_json(R"({"items": [{"id": "a", "drawing": [{"spline": [[0, 0]], "knots": [0]}]}]})"),
               InputError);
}

void expect_same_place(const Item& found, const Item& given, const Placement& placement) {
  Ring expected = posed(report::ring_of(given.outline), report::pose_of(placement, given));
  const Point corner = bounds_of(expected).low;
  for (const Point vertex : expected) EXPECT_LT(distance_to(vertex - corner, report::ring_of(found.outline)), 0.03);
  EXPECT_NEAR(area(found), area(given), 2);
  EXPECT_EQ(found.holes.size(), 2);
}

TEST(Cutting, ReadsBackTurnedAndMirrored) {
  const Problem problem = bracket_problem();
  const Plan plan = bracket_plan();
  for (const ReportFormat format : {ReportFormat::svg, ReportFormat::dxf}) {
    const Reading back(render_report(problem, plan, format), {.drawing = {.curve_tolerance = 0.01}});
    ASSERT_EQ(back.problem.items.size(), 2);
    EXPECT_TRUE(back.says("2 on layer stowkit-defects, 2 on layer stowkit-sheet")) << back.said;
    for (const int k : {0, 1}) {
      const std::vector<Curve>& curves = back.item(k).drawing;
      expect_same_place(back.item(k), problem.items[0], plan.containers[k].placements[0]);
      EXPECT_EQ(curves[0].layer + curves[0].color, "Ätzen#ff0000");
      EXPECT_EQ(std::ranges::count(curves, "#123456", &Curve::color), 1);
      EXPECT_TRUE(format == ReportFormat::svg || curves.size() == 6);
    }
  }
}

TEST(Cutting, DrawsRectanglesAsDxfButNoBoxes) {
  Problem problem{
      .units = {"cm"}, .containers = {{.id = "s", .size = {10, 10}}}, .items = {{.id = "a", .size = {4, 2}}}};
  const Placement upright{.item = "a", .angle = 90, .translation = {2, 0}};
  const Plan plan{.containers = {{.id = "s", .size = {10, 10}, .placements = {upright}}}};
  const Reading back(render_report(problem, plan, ReportFormat::dxf));
  EXPECT_EQ(back.problem.units.length, "cm");
  expect_shape(back.item(), {2, 4}, 8);
  problem.containers[0].size.emplace_back(10);
  problem.items[0].size.push_back(1);
  EXPECT_THROW(render_report(problem, {}, ReportFormat::dxf), InputError);
}

TEST(PolygonReport, ListsWhatTheCheckerFindsInThePlanAsGiven) {
  Plan plan = bracket_plan();
  plan.containers[0].placements[0].position = {1, 1};
  const std::vector<Violation> broken = check(bracket_problem(), plan);
  ASSERT_FALSE(broken.empty());
  const std::string page = render_report(bracket_problem(), plan, ReportFormat::html);
  for (const Violation& each : broken) EXPECT_NE(page.find("\"rule\": \"" + each.rule), std::string::npos);
}

TEST(PolygonLists, GiveAngleAndMirror) {
  const std::string csv = render_report(bracket_problem(), bracket_plan(), ReportFormat::csv);
  EXPECT_NE(csv.find("translation x (mm),translation y (mm),angle,mirrored,"), std::string::npos);
  EXPECT_NE(csv.find(",60,30,-100,yes,"), std::string::npos) << csv;
  EXPECT_THROW(render_report(bracket_problem(), bracket_plan(), ReportFormat::glb), InputError);
}

}  // namespace
}  // namespace stowkit::drawing
