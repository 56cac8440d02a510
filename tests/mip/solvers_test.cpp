#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <thread>

#include "mip/child_process.hpp"
#include "mip/lp_solver.hpp"
#include "mip/mip_solver.hpp"
#include "search/random.hpp"

namespace stowkit::linear {
namespace {

LinearModel random_knapsacks(int items, int limits, std::uint64_t seed) {
  Random random(seed);
  LinearModel model;
  for (int j = 0; j < items; ++j) model.add_binary(-random.between(50, 99));
  for (int i = 0; i < limits; ++i) {
    Row row{.high = 25.0 * items};
    for (int j = 0; j < items; ++j) row.terms.push_back({j, static_cast<double>(random.between(1, 99))});
    model.add_row(row);
  }
  return model;
}

double least_by_enumeration(const LinearModel& model) {
  double least = kInfinity;
  std::vector<double> values(model.columns.size());
  for (unsigned mask = 0; mask < 1U << values.size(); ++mask) {
    for (std::size_t j = 0; j < values.size(); ++j) values[j] = (mask >> j) & 1U;
    if (model.violation(values) == 0) least = std::min(least, model.objective(values));
  }
  return least;
}

TEST(LpSolver, GivesDualsAndSolvesAgainAfterNewRowsAndColumns) {
  Budget budget = Budget::of_work(kWorkPerSecond);
  LpSolver solver;
  solver.add_row({.low = 4});
  EXPECT_EQ(solver.solve(budget), LpStatus::infeasible);
  solver.add_column({.cost = 3}, {{0, 1}});
  ASSERT_EQ(solver.solve(budget), LpStatus::optimal);
  EXPECT_NEAR(solver.duals()[0], 3, 1e-9);
  solver.add_column({.cost = 2}, {{0, 2}});
  ASSERT_EQ(solver.solve(budget), LpStatus::optimal);
  EXPECT_NEAR(solver.objective(), 4, 1e-9);
  solver.add_row({.terms = {{1, 1}}, .high = 1});
  ASSERT_EQ(solver.solve(budget), LpStatus::optimal);
  EXPECT_NEAR(solver.values()[0], 2, 1e-9);
  EXPECT_NEAR(solver.duals()[1], -4, 1e-9);
  solver.set_cost(0, -1);
  EXPECT_EQ(solver.solve(budget), LpStatus::unbounded);
}

TEST(LpSolver, StopsWhenTheWorkIsSpent) {
  Budget budget = Budget::of_work(1);
  EXPECT_EQ(LpSolver(random_knapsacks(60, 30, 1)).solve(budget), LpStatus::stopped);
}

TEST(MipSolver, AgreesWithEnumerationFromSeveralThreads) {
  std::vector<std::jthread> threads;
  for (int seed = 0; seed < 4; ++seed) {
    threads.emplace_back([seed] {
      const LinearModel model = random_knapsacks(10, 3, seed);
      Budget budget = Budget::of_work(kWorkPerSecond);
      const MipResult result = solve_mip(model, {.cuts = seed % 2 == 0, .heuristics = seed < 2}, budget);
      EXPECT_EQ(result.status, MipStatus::optimal);
      EXPECT_EQ(result.objective, least_by_enumeration(model));
      EXPECT_EQ(result.bound, result.objective);
    });
    // AddressSanitizer's allocator, unlike the C library's, is not safe to fork while another thread is in it.
#ifdef __SANITIZE_ADDRESS__
    threads.back().join();
#endif
  }
}

TEST(MipSolver, HonoursStartAndCutoff) {
  const LinearModel model = random_knapsacks(10, 3, 7);
  Budget budget = Budget::of_work(kWorkPerSecond);
  const MipResult best = solve_mip(model, {}, budget);
  const MipResult again = solve_mip(model, {.start = best.values}, budget);
  EXPECT_EQ(again.status, MipStatus::optimal);
  EXPECT_EQ(again.values, best.values);
  EXPECT_EQ(solve_mip(model, {.cutoff = best.objective - 0.5}, budget).status, MipStatus::infeasible);
}

TEST(MipSolver, StreamsSolutionsAndRepeatsUnderAWorkLimit) {
  const LinearModel model = random_knapsacks(120, 15, 3);
  const auto run = [&] {
    std::vector<double> seen;
    Budget budget = Budget::of_work(kWorkPerSecond / 10);
    const auto record = [&](const std::vector<double>& values) {
      seen.push_back(model.objective(values));
      return true;
    };
    const MipResult result = solve_mip(model, {.on_solution = record}, budget);
    EXPECT_EQ(result.status, MipStatus::stopped);
    EXPECT_LT(result.bound, result.objective);
    return std::pair(seen, budget.spent());
  };
  const auto first = run();
  EXPECT_FALSE(first.first.empty());
  EXPECT_EQ(first, run());
}

TEST(MipSolver, EndsOnAStopRequestWithItsBestSolution) {
  std::atomic<bool> stop = false;
  Budget budget(Budget::Clock::time_point::max(), kAnyWork, &stop);
  const auto ask_to_stop = [&](const std::vector<double>&) { return stop = true; };
  const MipResult result = solve_mip(random_knapsacks(120, 15, 3), {.on_solution = ask_to_stop}, budget);
  EXPECT_EQ(result.status, MipStatus::stopped);
  EXPECT_FALSE(result.values.empty());
}

TEST(ChildProcess, SurvivesAnAbortAndKeepsWhatWasSent) {
  ChildProcess child([](const ChildProcess::Send& send) {
    send(std::vector{4.5});
    std::abort();
  });
  const Budget budget = Budget::of_work(1);
  std::vector<double> numbers(1);
  ASSERT_TRUE(child.receive(numbers, budget));
  EXPECT_EQ(numbers[0], 4.5);
  EXPECT_FALSE(child.receive(numbers, budget));
  EXPECT_EQ(child.fate(), "was ended by signal " + std::to_string(SIGABRT));
}

TEST(ChildProcess, IsGivenUpAndEndedWhenItGoesSilent) {
  std::vector<double> numbers(1);
  {
    ChildProcess child([](const ChildProcess::Send& send) {
      send(std::vector<double>{static_cast<double>(getpid())});
      while (true) pause();
    });
    const Budget budget = Budget::of_work(1);
    ASSERT_TRUE(child.receive(numbers, budget));
    EXPECT_FALSE(child.receive(numbers, budget, 4));
    EXPECT_EQ(child.fate(), "stopped answering");
  }
  EXPECT_EQ(waitpid(static_cast<pid_t>(numbers[0]), nullptr, WNOHANG), -1);
}

}  // namespace
}  // namespace stowkit::linear
