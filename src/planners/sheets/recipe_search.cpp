#include "planners/sheets/recipe_search.hpp"

#include <atomic>

#include "planners/sheets/balance.hpp"
#include "search/parallel.hpp"

namespace stowkit::sheets {
namespace {

/// About how much more work a pass takes at the next level.
constexpr Work kLevelCost = 5;
/// A finer level holds more stencils in memory.
constexpr std::size_t kMostKindsAtFinestLevel = 2000;

}  // namespace

RecipeSearch::RecipeSearch(Desk& desk, Pass pass, Budget& budget)
    : desk_(desk), pass_(std::move(pass)), random_(desk.next_seed()), recipe_(first_recipe(desk.model())) {
  const Work before = budget.spent();
  Draft draft = pass_(recipe_, budget);
  work_of_pass_ = budget.spent() - before;
  consider(std::move(draft), recipe_, budget);
}

RecipeSearch::Rating RecipeSearch::rating_of(const Draft& draft) const {
  const flat::Model& model = desk_.model();
  Rating rating{missing_area(model, draft), desk_.cost_of(draft.loads), flat::kEndless};
  for (const flat::Load& load : draft.loads) {
    const double area = area_on(model, load);
    if (!is_balanced(model, load)) rating[0] += area;
    rating[2] = std::min(rating[2], area);
  }
  return rating;
}

void RecipeSearch::consider(Draft draft, const Recipe& recipe, Budget& budget) {
  const Rating rating = rating_of(draft);
  if (best_ && rating == rating_) recipe_ = recipe;
  if (best_ && rating >= rating_) return;
  // Checking takes time, and past the deadline only a first plan is worth it.
  if (budget.interrupted() && (rating[0] > 0 || !recipe.is_first)) return;
  std::atomic<bool> is_valid = true;
  parallel_for(static_cast<int>(draft.loads.size()), [&](int index, int /*worker*/) {
    const flat::Load& load = draft.loads[index];
    if (is_balanced(desk_.model(), load) && !desk_.is_valid(load, budget)) is_valid = false;
  });
  if (!is_valid) return;
  if (rating[0] == 0) desk_.keep(draft.loads);
  best_ = std::move(draft);
  rating_ = rating;
  recipe_ = recipe;
}

bool RecipeSearch::choose_level(const Budget& budget) {
  const double lanes = budget.counts_work() ? lanes_for(budget) : 1;
  const double rounds_left = budget.seconds_left() * kWorkPerSecond / (lanes * static_cast<double>(work_of_pass_ + 1));
  const int finest = Recipe::kFinestLevel - (desk_.model().parts.size() > kMostKindsAtFinestLevel ? 2 : 0);
  // A level pays less the higher it is, so it must leave time for more variations.
  const double rounds_wanted = 1.5 * (1 << (2 * level_));
  const bool has_explored = rounds_at_level_ >= std::min(4.0, rounds_left / (4 * kLevelCost) - 1);
  if (level_ < finest && has_explored && rounds_left >= kLevelCost * rounds_wanted) {
    ++level_;
    rounds_at_level_ = 0;
    return true;
  }
  return rounds_left >= 1;
}

void RecipeSearch::go_on(Budget& budget) {
  const flat::Model& model = desk_.model();
  while (!desk_.is_over(budget) && choose_level(budget)) {
    const int lanes = lanes_for(budget);
    const Draft unplaced = best_ ? Draft{} : draft_of(model, {});
    std::vector<Recipe> recipes;
    for (int lane = 0; lane < lanes; ++lane) {
      recipes.push_back(varied(model, recipe_, best_ ? *best_ : unplaced, level_, random_));
    }
    std::vector<Draft> drafts(lanes);
    const Work before = budget.spent();
    run_lanes(budget, std::vector<Work>(lanes, kAnyWork),
              [&](int lane, Budget& slice) { drafts[lane] = pass_(recipes[lane], slice); });
    work_of_pass_ = (budget.spent() - before) / lanes;
    ++rounds_at_level_;
    for (int lane = 0; lane < lanes; ++lane) consider(std::move(drafts[lane]), recipes[lane], budget);
  }
}

double first_nest_share(double parts_per_sheet) { return std::clamp(parts_per_sheet / 2000, 0.02, 0.7); }

}  // namespace stowkit::sheets
