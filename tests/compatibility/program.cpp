// A user's program, written against release 0.1. It must keep compiling and passing: never edit it to make it pass.
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <stowkit/stowkit.hpp>

namespace {

void expect(bool condition, const char* what) {
  if (condition) return;
  std::fprintf(stderr, "failed: %s\n", what);
  std::exit(1);
}

stowkit::Problem crate() {
  stowkit::Problem problem;
  problem.containers.push_back({.id = "crate", .size = {120, 80, 100}, .max_mass = 500});
  problem.items.push_back({.id = "carton", .size = {40, 40, 50}, .count = 13, .mass = 2.5});
  problem.items.back().turning.rotate = stowkit::Turning::Rotate::upright;
  problem.rules.support = 1;
  return problem;
}

void solve_and_check() {
  const stowkit::Problem problem = crate();
  const std::atomic<bool> stop = false;
  const stowkit::Plan plan = stowkit::solve(problem, {.work_limit = 50, .threads = 1, .seed = 7, .stop = &stop});
  expect(plan.status == stowkit::Status::optimal && plan.objective.value == 960'000, "the crate is filled");
  expect(plan.containers.at(0).placements.size() == 12 && plan.unplaced.at(0).count == 1, "one carton is left");
  expect(stowkit::check(problem, plan).empty(), "the plan is valid");

  stowkit::Plan broken = stowkit::plan_from_json(stowkit::to_json(plan));
  broken.containers[0].placements[0].position = broken.containers[0].placements[1].position;
  expect(!stowkit::check(problem, broken).empty(), "an overlap is found");
  expect(stowkit::render_report(problem, plan, stowkit::ReportFormat::xlsx).starts_with("PK"), "a workbook is made");
}

void prove_and_export() {
  stowkit::Problem problem = stowkit::problem_from_json(stowkit::to_json(crate()));
  problem.objective = stowkit::objective_named("fit_all");
  const stowkit::Plan proven = stowkit::bound(problem, {.work_limit = 50});
  expect(proven.status == stowkit::Status::infeasible && proven.proof.has_value(), "13 cartons cannot fit");
  problem.rules.support = 0;
  expect(stowkit::export_model(problem, stowkit::ModelFormat::mps).ends_with("ENDATA\n"), "a model is written");
}

bool refuses_a_missing_file() {
  try {
    stowkit::read_problem("no such file.csv", {.containers = {"40hc"}});
  } catch (const stowkit::InputError&) {
    return true;
  }
  return false;
}

}  // namespace

int main() {
  solve_and_check();
  prove_and_export();
  expect(refuses_a_missing_file(), "bad input throws InputError");
  std::puts("ok");
}
