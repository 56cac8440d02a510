#include "planners/sheets/bounds.hpp"
#include "planners/sheets/planners.hpp"

namespace stowkit::sheets {
namespace {

struct Candidate {
  int sheet = 0;
  double bound = 0;
  double reached = flat::kEndless;
};

/// On a sheet of one size, all that is asked is to fit everything.
void fill_one_sheet(Desk& desk, const Loads& seeds, int sheet, Budget& budget) {
  flat::Model model = desk.model();
  model.objective = Objective::fit_all;
  for (int index = 0; index < std::ssize(model.sheets); ++index) model.sheets[index].count = index == sheet ? 1 : 0;
  Desk own(model, desk.next_seed(), bound_value(model),
           [&](const Loads& loads, double /*value*/) { desk.keep(loads); });
  plan_choice(own, seeds, budget);
}

void try_candidate(Desk& desk, const Loads& seeds, Candidate& candidate, Budget& budget) {
  const flat::Sheet& sheet = desk.model().sheets[candidate.sheet];
  if (sheet.least_size == sheet.most_size) {
    fill_one_sheet(desk, seeds, candidate.sheet, budget);
    return;
  }
  const flat::Load seed = seeds.empty() ? flat::Load{candidate.sheet} : seeds.front();
  candidate.reached = plan_strip(desk, seed, candidate.bound, budget);
}

}  // namespace

void plan_smallest(Desk& desk, const Loads& seeds, Budget& budget) {
  const flat::Model& model = desk.model();
  if (std::ranges::all_of(model.parts, [](const flat::Part& part) { return part.count == 0; })) {
    desk.keep({});
    return;
  }
  std::vector<Candidate> candidates;
  for (int sheet = 0; sheet < std::ssize(model.sheets); ++sheet) {
    if (!seeds.empty() && seeds.front().sheet != sheet) continue;
    const double bound = model.sheets.size() == 1 ? desk.bound().value_or(flat::kEndless) : least_area_on(model, sheet);
    if (bound < flat::kEndless) candidates.push_back({sheet, bound});
  }
  std::ranges::stable_sort(candidates, {}, &Candidate::bound);
  // A short look at each, then the rest of the time for those still in the running, the least ambitious first.
  for (Candidate& candidate : candidates) {
    if (candidates.size() == 1 || candidate.bound >= desk.best_cost() || budget.interrupted()) break;
    Budget share = budget.share(0.2 / static_cast<double>(candidates.size()));
    try_candidate(desk, seeds, candidate, share);
  }
  std::erase_if(candidates, [&](const Candidate& candidate) {
    return candidate.bound >= desk.best_cost() ||
           (candidate.reached < flat::kEndless && candidate.reached > 1.03 * desk.best_cost());
  });
  for (; !candidates.empty() && !budget.interrupted() && !desk.meets_bound(); candidates.pop_back()) {
    if (candidates.back().bound >= desk.best_cost()) continue;
    Budget share = budget.share(candidates.size() == 1 ? 1 : 0.5);
    try_candidate(desk, seeds, candidates.back(), share);
  }
}

}  // namespace stowkit::sheets
