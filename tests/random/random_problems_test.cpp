// STOWKIT_SEEDS="0 100000" runs that range of seeds in place of the sample. With STOWKIT_KEEP set to a folder, each
// problem and plan is written there.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <map>

#include "io/files.hpp"
#include "random/any_problem.hpp"

namespace stowkit::testing {
namespace {

constexpr int kSampleSeeds = 300;
constexpr double kTrialWork = 1;
constexpr std::array kNamedMethods = {"beam", "exact", "overlap", "configuration", "mip", "piecewise", "nest"};

bool has_load(const Plan& plan) { return plan.status == Status::optimal || plan.status == Status::feasible; }

/// Several answers to one problem and to its variants, each held against the checker and against the others.
class Trial {
 public:
  Trial(int seed, std::map<std::string, int>& statuses) : seed_(seed), random_(seed), statuses_(statuses) {}

  void run() {
    Problem problem = any_problem(random_);
    while (!is_valid(problem)) problem = any_problem(random_);
    const Plan plan = answer(problem, options());
    ++statuses_[to_string(plan.status)];
    const int question = random_.below(5);
    if (question == 0) compare(problem, plan, answer(problem, options(), bound));
    if (question == 1 || !has_load(plan)) ask_another_method(problem, plan);
    if (plan.containers.empty()) return;
    if (question == 2 || question == 3) ask_what_is_known_to_fit(problem, plan);
    if (question == 4) start_from(problem, plan);
  }

 private:
  static bool is_valid(const Problem& problem) {
    return refusal([&] { check(problem, Plan{}); }).empty();
  }

  Options options() {
    const double work = kTrialWork * (random_.chance(0.02) ? 30 : random_.real(0.05, 2));
    return {.work_limit = work, .threads = 1, .seed = random_.next()};
  }

  void keep(const std::string& kind, const std::string& text) const {
    const char* folder = std::getenv("STOWKIT_KEEP");
    if (folder == nullptr) return;
    const std::string name = std::to_string(seed_) + '-' + std::to_string(answers_) + '.' + kind + ".json";
    write_file(std::string(folder) + '/' + name, text);
  }

  Plan answer(const Problem& problem, const Options& given, Plan (*ask)(const Problem&, const Options&) = solve) {
    ++answers_;
    keep("problem", to_json(problem));
    Plan plan = ask(problem, given);
    const std::string text = to_json(plan);
    keep("plan", text);
    for (const Violation& violation : check(problem, plan_from_json(text))) ADD_FAILURE() << violation.message;
    return plan;
  }

  /// How much better the first value is.
  static double lead(const Problem& problem, double a, double b) {
    const bool minimizes = problem.objective == Objective::min_cost || problem.objective == Objective::min_size;
    return (minimizes ? b - a : a - b) - 1e-8 * std::abs(b);
  }

  static void hold_against(const Problem& problem, const Plan& witness, const Plan& claim) {
    if (!has_load(witness)) return;
    EXPECT_NE(claim.status, Status::infeasible) << claim.proof.value_or(Proof{}).text;
    if (!claim.objective.bound) return;
    EXPECT_LE(lead(problem, witness.objective.value.value_or(0), *claim.objective.bound), 0) << "a false bound";
  }

  static void compare(const Problem& problem, const Plan& a, const Plan& b) {
    hold_against(problem, a, b);
    hold_against(problem, b, a);
  }

  void ask_another_method(const Problem& problem, const Plan& plan) {
    Options other = options();
    other.method = kNamedMethods.at(random_.below(kNamedMethods.size()));
    const std::string refused = refusal([&] { compare(problem, plan, answer(problem, other)); });
    EXPECT_TRUE(refused.empty() || refused.find("method") != std::string::npos) << refused;
  }

  void ask_what_is_known_to_fit(const Problem& problem, Plan witness) {
    const Problem fitted = fitted_problem(random_, problem, witness);
    witness.status = Status::feasible;
    witness.objective = {};
    if (!is_valid(fitted) || !check(fitted, witness).empty()) return;
    ++statuses_["known to fit"];
    witness.objective.value = 0;
    for (const LoadedContainer& entry : witness.containers) {
      const double cost = std::ranges::find(fitted.containers, entry.id, &Container::id)->cost;
      if (fitted.objective == Objective::min_cost) *witness.objective.value += cost;
    }
    hold_against(fitted, witness, answer(fitted, options(), random_.chance(0.7) ? solve : bound));
  }

  void start_from(const Problem& problem, const Plan& plan) {
    Options again = options();
    again.start = plan;
    again.keep = random_.chance(0.5);
    if (const Problem changed = changed_problem(random_, problem); random_.chance(0.7) && is_valid(changed)) {
      answer(changed, again);
      return;
    }
    const Plan next = answer(problem, again);
    compare(problem, plan, next);
    ASSERT_TRUE(has_load(next)) << "a valid start was lost";
    EXPECT_LE(lead(problem, plan.objective.value.value_or(0), next.objective.value.value_or(0)), 0)
        << "worse than its start";
  }

  int seed_;
  Random random_;
  std::map<std::string, int>& statuses_;
  int answers_ = 0;
};

TEST(RandomProblems, ThatOnceFailedPass) {
  std::map<std::string, int> statuses;
  for (const int seed : {33834, 43693, 54175, 123347}) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    EXPECT_NO_THROW(Trial(seed, statuses).run());
  }
}

TEST(RandomProblems, GiveNoInvalidPlanAndNoFalseProof) {
  int first = 0;
  int end = kSampleSeeds;
  if (const char* range = std::getenv("STOWKIT_SEEDS")) {
    ASSERT_EQ(std::sscanf(range, "%d %d", &first, &end), 2);
  }
  std::map<std::string, int> statuses;
  for (int seed = first; seed < end; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    EXPECT_NO_THROW(Trial(seed, statuses).run());
  }
  for (const auto& [status, count] : statuses) std::printf("%s: %d\n", status.c_str(), count);
  if (end - first < kSampleSeeds) return;
  for (const char* status : {"optimal", "feasible", "infeasible", "known to fit"}) EXPECT_GT(statuses[status], 10);
}

}  // namespace
}  // namespace stowkit::testing
