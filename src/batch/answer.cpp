#include "batch/answer.hpp"

#include <algorithm>

#include "stowkit/error.hpp"

namespace stowkit::batch {
namespace {

constexpr double kProblemWork = 1000;
constexpr double kOrderWorkPerPiece = 0.5;
constexpr double kLeastOrderWork = 5;
/// A default limit that gives no plan at all grows by this factor, up to what `solve` would take.
constexpr double kRetryGrowth = 10;
constexpr double kMostDefaultWork = 10'000;

double order_work(const Problem& problem) {
  double pieces = 0;
  for (const Item& item : problem.items) pieces += static_cast<double>(item.count);
  return std::clamp(kOrderWorkPerPiece * pieces, kLeastOrderWork, kProblemWork);
}

Plan solve_by_default(const Problem& problem, Options& options, double work) {
  for (;; work = std::min(work * kRetryGrowth, kMostDefaultWork)) {
    options.work_limit = work;
    Plan plan = solve(problem, options);
    const bool is_stopped = options.stop != nullptr && *options.stop;
    if (plan.status != Status::unknown || work >= kMostDefaultWork || is_stopped) return plan;
  }
}

}  // namespace

Tally& Tally::operator+=(const Tally& other) {
  for (const auto count : {&Tally::problems, &Tally::planned, &Tally::optimal, &Tally::infeasible, &Tally::errors,
                           &Tally::bounded, &Tally::containers, &Tally::placed, &Tally::unplaced}) {
    this->*count += other.*count;
  }
  for (const auto sum : {&Tally::utilization, &Tally::value, &Tally::bound}) this->*sum += other.*sum;
  return *this;
}

Tally Answer::tally() const {
  if (!plan) return {.problems = 1, .errors = 1};
  if (plan->status == Status::infeasible) return {.problems = 1, .infeasible = 1};
  if (plan->status == Status::unknown) return {.problems = 1};
  Tally tally{.problems = 1,
              .planned = 1,
              .optimal = plan->status == Status::optimal ? 1 : 0,
              .bounded = plan->objective.bound ? 1 : 0,
              .containers = std::ssize(plan->containers),
              .value = plan->objective.value.value_or(0),
              .bound = plan->objective.bound.value_or(0)};
  for (const LoadedContainer& container : plan->containers) {
    tally.utilization += container.utilization;
    tally.placed += std::ranges::count_if(container.placements, [](const Placement& one) { return !one.load; });
  }
  for (const Plan::Unplaced& left : plan->unplaced) tally.unplaced += left.count;
  return tally;
}

Answer answer_job(const Job& job, std::size_t reading, const Scenario& scenario, Options options, bool is_order) {
  Answer answer{job.name, job.line, scenario.name};
  options.on_warning = [&](const std::string& warning) {
    if (std::ranges::count(answer.warnings, warning) == 0) answer.warnings.push_back(warning);
  };
  try {
    Problem problem = job.read(reading);
    if (answer.name.empty()) answer.name = problem.name;
    scenario.apply_to(problem);
    answer.plan = options.work_limit || options.time_limit
                      ? solve(problem, options)
                      : solve_by_default(problem, options, is_order ? order_work(problem) : kProblemWork);
  } catch (const InputError& error) {
    answer.error = decoded_line(error.what(), "");  // it may quote half a character
  } catch (const std::exception& error) {
    answer.error = std::string("internal fault: ") + error.what();
  }
  return answer;
}

}  // namespace stowkit::batch
