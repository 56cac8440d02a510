#include "io/drawing/drawings.hpp"

namespace stowkit::drawing {
namespace {

Item path_item(const std::string& data) { return finely(svg("<path d='" + data + "'/>")).item(); }

TEST(Svg, FollowsEveryPathCommand) {
  expect_shape(path_item("m10,10 20,0v1e1H10z"), {20, 10}, 200);
  expect_shape(path_item("M0 0Q15 30 30 0T60 0V-20H0Z"), {60, 35}, 1200);
  expect_shape(path_item("M0 0c0 20 20 20 20 0s20-20 20 0v-20h-40z"), {40, 35}, 800);
  expect_shape(path_item("M0 0a10 10 0 1110 10V0z"), {20, 20}, 75 * kPi);
  expect_shape(path_item("M0 0A1 2 90 0 0 40 0Z"), {40, 10}, 100 * kPi);
  expect_shape(path_item("M0 0h30v30h-30zm10 10h5v5h-5z"), {30, 30}, 875, 1);
  expect_refusal(svg("\n\n<path d='M0 0L5 x'/>"), "line 3: <path>: expected a number at \"x\"");
}

TEST(Svg, ReadsShapesUnderTransforms) {
  expect_shape(finely(svg("<rect width='4cm' height='20' rx='5' transform='rotate(90 3 4)'/>")).item(), {20, 151.181},
               20 * 151.181 - 100 + 25 * kPi);
  expect_shape(finely(svg("<g transform='scale(2,1)'><rect width='10' height='10' ry='9'/></g>")).item(), {20, 10},
               50 * kPi);
  expect_shape(finely(svg("<ellipse rx='10' ry='10' transform='skewX(45)'/>")).item(), {28.2843, 20}, 100 * kPi);
}

TEST(Svg, KeepsHandednessWithYUpwards) {
  const Item item = path_item("M0 0H30V10Z");
  EXPECT_TRUE(std::ranges::is_permutation(item.outline, Outline{{0, 10}, {30, 10}, {30, 0}}));
}

TEST(Svg, ExpandsUsesAndSkipsWhatIsHidden) {
  const Reading reading =
      finely(svg("<defs><symbol id='s' viewBox='0 0 1 1'><rect width='1' height='1'/></symbol><circle r='400'/></defs>"
                 "<style>/* x */ g .off, #gone {display: none} .red {stroke: #F00}</style>"
                 "<g id='cut' class='red'><use href='#s' width='20' height='30'/><use xlink:href='#s' x='50' "
                 "width='20' height='20'/>"
                 "<circle class='a off' r='300'/></g><circle id='gone' r='200'/><circle r='100' style='stroke:none'/>"
                 "<g visibility='hidden'><circle r='90'/></g><text>label</text>"
                 "<rect width='500' height='500' fill='white' stroke='none'/>"));
  ASSERT_EQ(reading.problem.items.size(), 1);
  EXPECT_EQ(reading.item().count, 2);
  expect_shape(reading.item(), {20, 20}, 400);
  EXPECT_EQ(reading.item().drawing[0].layer, "cut");
  EXPECT_EQ(reading.item().drawing[0].color, "#ff0000");
  EXPECT_TRUE(reading.says("1 background, 4 hidden, 1 text")) << reading.said;
}

TEST(Svg, TakesItsScaleFromThePage) {
  const auto page = [](const std::string& attributes) {
    return "<svg " + attributes + "><path d='M0 0H96V48H0'/></svg>";
  };
  const Reading inches(page("width='2in' viewBox='0 0 96 96'"));
  EXPECT_EQ(inches.problem.units.length, "in");
  expect_shape(inches.item(), {2, 1}, 2);
  expect_shape(Reading(page("width='10cm' height='10cm'")).item(), {25.4, 12.7}, 322.58);
  const Reading bare(page("viewBox='0 0 10 10'"));
  expect_shape(bare.item(), {25.4, 12.7}, 322.58);
  EXPECT_TRUE(bare.says("names no unit"));
  expect_shape(Reading(page(""), {.list = {.units = "pt"}}).item(), {33.8667, 16.9333}, 573.476);
  expect_shape(Reading(page(""), {.list = {.units = "mm"}, .drawing = {.scale = 2}}).item(), {192, 96}, 18432);
}

TEST(Svg, NamesAGapInTheFilesOwnCoordinates) {
  expect_refusal("<svg width='2in' viewBox='0 0 200 200'><path stroke='red' d='M10 20H90V70H10V30'/></svg>",
                 "a gap of 0.1 in between (10, 20) and (10, 30)");
}

TEST(Svg, RefusesWhatIsBrokenOrEndless) {
  expect_refusal("<svg><g></svg>", "not valid XML");
  expect_refusal(svg("<use href='other.svg#a'/>"), "is not an element of this file");
  expect_refusal(svg("<g id='a'><use href='#a'/></g>"), "uses itself");
  std::string groups = "<g id='g0' class='" + std::string(50000, 'x') + "'/>";
  std::string deep;
  for (int level = 1; level < 25; ++level) {
    const std::string use = "<use href='#g" + std::to_string(level - 1) + "'/>";
    groups.append("<g id='g").append(std::to_string(level)).append("'>").append(use).append(use).append("</g>");
    deep.insert(0, "<g><g><g>").append("</g></g></g>");
    if (level == 15) expect_refusal(svg(groups), "steps, which is the limit");
  }
  expect_refusal(svg(groups), "entities, which is the limit");
  expect_refusal(svg(deep), "64 levels");
}

}  // namespace
}  // namespace stowkit::drawing
