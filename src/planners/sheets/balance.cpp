#include "planners/sheets/balance.hpp"

#include "flat/room.hpp"

namespace stowkit::sheets {
namespace {

struct Poise {
  flat::Point center;
  std::vector<flat::CenterLimit> limits;
};

Poise poise_of(const flat::Model& model, const flat::Load& load) {
  const flat::Sheet& sheet = model.sheets[load.sheet];
  if (sheet.balance.empty() && sheet.axles.empty()) return {};
  double mass = 0;
  flat::Point moment;
  for (const flat::Put& put : load.puts) {
    const flat::Part& part = model.parts[put.part];
    mass += part.mass;
    moment = moment + part.mass * flat::Motion(put.pose)(part.center_of_mass);
  }
  return {mass > 0 ? 1 / mass * moment : moment, flat::cargo_center_limits(sheet, mass)};
}

/// A shift within the sheet's bounds that meets every limit, if projecting onto each in turn finds one.
flat::Point balancing_shift(const flat::Model& model, const flat::Load& load) {
  const Poise poise = poise_of(model, load);
  const flat::Rect room = flat::bounds_of(model.sheets[load.sheet], load.size).grown(-model.margin);
  const flat::Rect extent = extent_of(model, load);
  const double inside = 1e-12 * flat::length_of(load.size);
  constexpr int kSweeps = 60;
  flat::Point shift;
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (const flat::CenterLimit& limit : poise.limits) {
      const double excess = limit.excess(poise.center + shift, load.size);
      if (excess > 0) shift = shift - (excess + inside) * limit.normal;
    }
    for (const int axis : {0, 1}) {
      shift[axis] = std::clamp(shift[axis], std::min(0.0, room.low[axis] - extent.low[axis]),
                               std::max(0.0, room.high[axis] - extent.high[axis]));
    }
  }
  return shift;
}

}  // namespace

bool is_balanced(const flat::Model& model, const flat::Load& load) {
  const Poise poise = poise_of(model, load);
  if (poise.limits.empty()) return true;
  const flat::Point size = flat::bounds_of(model.sheets[load.sheet], load.size).size();
  const double allowed = flat::kTolerance * std::max(size.x, size.y);
  return std::ranges::all_of(
      poise.limits, [&](const flat::CenterLimit& limit) { return limit.excess(poise.center, load.size) <= allowed; });
}

flat::Rect extent_of(const flat::Model& model, const flat::Load& load) {
  flat::Rect extent;
  for (const flat::Put& put : load.puts) {
    const flat::Rect bounds = flat::turned_bounds(model.parts[put.part].shape.outline, put.pose);
    extent.include(bounds.low);
    extent.include(bounds.high);
  }
  return extent;
}

bool bring_into_balance(const Desk& desk, flat::Load& load, Work work, Budget& budget, std::uint64_t seed) {
  const flat::Model& model = desk.model();
  if (is_balanced(model, load)) return true;
  flat::Load moved = load;
  if (std::ranges::none_of(load.puts, &flat::Put::pinned)) {
    const flat::Point shift = balancing_shift(model, load);
    for (flat::Put& put : moved.puts) put.pose.translation = put.pose.translation + shift;
  }
  if (!is_balanced(model, moved) || !desk.is_valid(moved, budget)) {
    if (std::ranges::all_of(load.puts, &flat::Put::pinned)) return false;
    Budget slice = budget.slice_work(work);
    nest::Attempt attempt = desk.nester().fit(moved, {}, slice, seed);
    if (!attempt.valid || !desk.is_valid(attempt.load, budget)) return false;
    moved = std::move(attempt.load);
  }
  load = std::move(moved);
  return true;
}

}  // namespace stowkit::sheets
