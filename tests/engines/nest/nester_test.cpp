#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <numeric>

#include "check/flat/check_load.hpp"
#include "engines/nest/nest.hpp"
#include "flat/build_model.hpp"
#include "search/parallel.hpp"
#include "stowkit/io.hpp"
#include "support/polygon_problems.hpp"

namespace stowkit::nest {
namespace {

constexpr Work kMillisecond = kWorkPerSecond / 1000;

flat::Model model_from(const std::string& json) { return flat::build_model(problem_from_json(json)); }

/// Every copy of every part, on the first sheet.
Attempt fit_everything(const flat::Model& model, flat::Point size, int milliseconds, std::uint64_t seed = 0) {
  flat::Load load{0, size, {}};
  std::vector<int> added;
  for (int index = 0; index < std::ssize(model.parts); ++index) {
    const flat::Part& part = model.parts[index];
    if (part.fixed) load.puts.push_back({index, part.fixed->pose, true});
    added.insert(added.end(), part.count - (part.fixed ? 1 : 0), index);
  }
  Budget budget = Budget::of_work(milliseconds * kMillisecond);
  return Nester(model).fit(load, added, budget, seed);
}

void expect_to_fit(const std::string& json) {
  const flat::Model model = model_from(json);
  const Attempt attempt = fit_everything(model, model.sheets[0].most_size, 2000);
  ASSERT_TRUE(attempt.valid);
  EXPECT_EQ(flat::first_fault(model, attempt.load), "");
}

TEST(Nester, WhatItCallsValidPassesTheChecker) {
  Random random(6);
  int valid = 0;
  constexpr int kProblems = 150;
  for (int round = 0; round < kProblems; ++round) {
    const flat::Model model =
        flat::build_model(testing::random_polygon_problem(random, {.objective = Objective::fit_all, .company = false}));
    const Attempt attempt = fit_everything(model, model.sheets[0].most_size, 5, round);
    if (!attempt.valid) continue;
    ++valid;
    ASSERT_EQ(flat::first_fault(model, attempt.load), "") << round;
  }
  EXPECT_GT(valid, kProblems / 3);
}

TEST(Nester, TilesASheetWithNoPlay) {
  expect_to_fit(R"({"containers": [{"id": "s", "size": [0.6, 0.4]}], "items": [
      {"id": "l", "outline": [[0, 0], [0.2, 0], [0.2, 0.1], [0.1, 0.1], [0.1, 0.2], [0, 0.2]], "count": 8,
       "rotate": [0, 90, 180, 270]}]})");
}

TEST(Nester, FindsTheAnglesOfAnExactFit) {
  expect_to_fit(R"({"containers": [{"id": "s", "size": [10, 10]}], "items": [
      {"id": "t", "outline": [[0, 0], [4, 3], [-2, 11]], "count": 4}]})");
}

TEST(Nester, FitsARodOnlyAlongTheDiagonal) {
  expect_to_fit(R"({"containers": [{"id": "s", "size": [100, 47]}], "items": [
      {"id": "rod", "outline": [[0, 0], [108, 0], [108, 1], [0, 1]]}]})");
}

TEST(Nester, MirrorsAPartThatFitsNoOtherWay) {
  expect_to_fit(R"({"containers": [{"id": "s", "outline": [[0, 0], [7, 0], [7, 3]]}], "items": [
      {"id": "t", "outline": [[0, 0], [7, 0], [0, 3]], "mirror": true}]})");
}

TEST(Nester, PutsTheCentreOfMassOnAPoint) {
  expect_to_fit(R"({"containers": [{"id": "s", "size": [12, 9], "balance": {"within": [0, 0]}}], "items": [
      {"id": "heavy", "outline": [[0, 0], [4, 0], [0, 3]], "mass": 9},
      {"id": "light", "outline": [[0, 0], [4, 0], [5, 3], [0, 2]], "mass": 1, "count": 5}], "rules": {"gap": 0.1}})");
}

TEST(Nester, SaysWhenAPartFitsAtNoAngle) {
  const flat::Model model = model_from(R"({"containers": [{"id": "s", "size": [5, 5]}], "items": [
      {"id": "rod", "outline": [[0, 0], [8, 0], [8, 1]]}]})");
  EXPECT_EQ(fit_everything(model, {5, 5}, 10).overlap, flat::kEndless);
}

TEST(Nester, CompactionTurnsPartsUpright) {
  const flat::Model model = model_from(R"({"objective": "min_size", "containers": [{"id": "s", "size": [null, 5]}],
      "items": [{"id": "r", "outline": [[-1, -2], [1, -2], [1, 2], [-1, 2]], "count": 2}], "rules": {"gap": 0.5}})");
  const flat::Load start{0, {6, 5}, {{0, {4, false, {1.3, 2.5}}}, {0, {355, false, {4.4, 2.4}}}}};
  Budget budget = Budget::of_work(kWorkPerSecond);
  const std::optional<flat::Load> load = Nester(model).compact(start, {.x = true}, budget);
  ASSERT_TRUE(load);
  EXPECT_EQ(flat::first_fault(model, *load), "");
  EXPECT_NEAR(load->size.x, 4.5, 1e-4);
}

TEST(Nester, KeepsTheGapAcrossASideOfTurnedBoxes) {
  const flat::Model model = model_from(R"({"containers": [{"id": "s", "size": [30, 20]}],
      "items": [{"id": "b", "size": [2, 2], "rotate": [45], "count": 2}], "rules": {"gap": 5}})");
  const flat::Load corner_to_corner{0, {30, 20}, {{0, {45, false, {10, 9}}}, {0, {45, false, {19.8, 9}}}}};
  ASSERT_NE(flat::first_fault(model, corner_to_corner), "");
  Budget budget = Budget::of_work(kWorkPerSecond);
  EXPECT_EQ(flat::first_fault(model, Nester(model).compact(corner_to_corner, {}, budget).value()), "");
}

class NestedStrip : public ::testing::Test {
 protected:
  void lay_out(int parts, int vertices) {
    Random random(7);
    model_ = flat::build_model(testing::strip_of_blobs(random, parts, vertices));
    area_ = std::transform_reduce(model_.parts.begin(), model_.parts.end(), 0.0, std::plus{},
                                  [](const flat::Part& part) { return part.area; });
    const double height = model_.sheets[0].most_size.y;
    const Attempt attempt = fit_everything(model_, {area_ / 0.4 / height, height}, 2000);
    ASSERT_TRUE(attempt.valid);
    start_ = attempt.load;
  }

  flat::Load shortened(int milliseconds, int threads) const {
    flat::Load load;
    Budget budget = Budget::of_work(milliseconds * kMillisecond);
    const auto check = [&](const flat::Load& better) { EXPECT_EQ(flat::first_fault(model_, better), ""); };
    with_threads(threads, [&] { load = Nester(model_).shorten(start_, 0, 0, budget, 1, check); });
    return load;
  }

  double density(const flat::Load& load) const { return area_ / load.size.x / load.size.y; }

  flat::Model model_;
  flat::Load start_;
  double area_ = 0;
};

TEST_F(NestedStrip, GivesOneLoadAtAnyThreadCountAndOnEveryInstructionSet) {
  lay_out(10, 24);
  const flat::Load first = shortened(60, 1);
  EXPECT_GT(density(first), 0.55);
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    const flat::Load again = shortened(60, 3);
    EXPECT_TRUE(std::ranges::equal(first.puts, again.puts, {}, &flat::Put::pose, &flat::Put::pose));
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST_F(NestedStrip, IsNeverLongerHoweverLittleWorkThereIs) {
  lay_out(6, 24);
  const Nester nester(model_);
  for (Work work = 1; work < 3 * kMillisecond; work *= 3) {
    Budget budget = Budget::of_work(work);
    EXPECT_LE(nester.shorten(start_, 0, 0, budget, 1).size.x, start_.size.x);
  }
}

TEST_F(NestedStrip, ShortensACrowd) {
  lay_out(260, 5);
  EXPECT_GT(density(shortened(150, 2)), density(start_) + 0.005);
}

}  // namespace
}  // namespace stowkit::nest
