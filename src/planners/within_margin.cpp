#include "planners/within_margin.hpp"

#include <fmt/core.h>

#include <charconv>

#include "flat/build_model.hpp"
#include "model/index_by_id.hpp"
#include "planners/sheets/sheets.hpp"

namespace stowkit {
namespace {

/// A sum of two decimals, without the noise of adding them in binary.
double decimal_sum(double a, double b) {
  double sum = a + b;
  const std::string text = fmt::format("{:.14g}", sum);
  std::from_chars(text.data(), text.data() + text.size(), sum);
  return sum;
}

}  // namespace

std::optional<Problem> within_margin(const Problem& problem) {
  const auto is_plain = [](const Item& item) { return item.outline.empty() && !item.fixed; };
  if (!(problem.rules.margin > 0) || problem.objective == Objective::min_size ||
      !std::ranges::all_of(problem.items, is_plain)) {
    return std::nullopt;
  }
  Problem trimmed = problem;
  trimmed.rules.margin = 0;
  if (flat::needs_polygons(trimmed)) return std::nullopt;
  for (Container& sheet : trimmed.containers) {
    const Container::Balance& balance = sheet.balance;
    const bool has_places = !sheet.forbidden.empty() || !sheet.axles.empty() || !balance.within.empty() ||
                            !balance.min.empty() || !balance.max.empty() || !balance.vertices.empty();
    if (has_places) return std::nullopt;
    for (Container::Side& side : sheet.size) {
      side = decimal_sum(side.low.value_or(0), -2 * problem.rules.margin);
      if (!(side.low > 0)) return std::nullopt;
    }
  }
  return trimmed;
}

flat::Outcome plan_within_margin(const Problem& trimmed, const flat::Model& model, Options options, Budget& budget) {
  flat::Outcome outcome = flat::bound_sheets(model);
  if (outcome.proof) return outcome;
  if (options.time_limit || !options.work_limit) {
    options.time_limit = std::max(0.0, std::chrono::duration<double>(budget.deadline() - Budget::Clock::now()).count());
  }
  const Plan plan = solve(trimmed, options);
  budget.spend(static_cast<Work>(plan.run.work * kWorkPerSecond / 1000));
  outcome.method = plan.run.method;
  if (plan.objective.bound) outcome.bound = plan.objective.bound;
  // `check` could not confirm that proof against the sheets as they are given.
  if (plan.proof && options.on_warning) options.on_warning("within the margin: " + plan.proof->text);
  if (!plan.objective.value) return outcome;
  const auto parts = index_by_id(model.parts);
  const auto sheets = index_by_id(model.sheets);
  outcome.loads.emplace();
  for (const LoadedContainer& container : plan.containers) {
    if (container.placements.empty()) continue;
    const int sheet = sheets.at(container.id);
    flat::Load& load = outcome.loads->emplace_back(flat::Load{sheet, model.sheets[sheet].most_size, {}});
    for (const Placement& placement : container.placements) {
      const flat::Point at{decimal_sum(placement.translation[0], model.margin),
                           decimal_sum(placement.translation[1], model.margin)};
      load.puts.push_back({parts.at(placement.item), {placement.angle, false, at}});
    }
  }
  return outcome;
}

}  // namespace stowkit
