#include "model/outcome.hpp"

#include "model/mass_sum.hpp"
#include "model/nesting.hpp"
#include "model/tidy.hpp"

namespace stowkit {
namespace {

Placement placement_of(const Model& model, const Put& put) {
  const Cargo& cargo = model.cargo[put.cargo];
  const Pose& pose = cargo.poses[put.pose];
  Placement placement{.item = cargo.id, .position = model.numbers(put.at), .size = model.numbers(pose.size)};
  if (model.flat) {
    placement.angle = pose.rotation.degrees();
    placement.translation = model.numbers(put.at - pose.rotation(cargo.parts[0]).low);
  } else {
    placement.orientation = pose.rotation.name();
  }
  if (cargo.load >= 0) placement.load = cargo.load;
  return placement;
}

void describe_masses(const Model& model, const Hold& hold, const MassSum& cargo, LoadedContainer& entry) {
  entry.mass = model.masses.units(cargo.mass);
  if (!hold.axles.empty()) {
    const auto first = static_cast<double>(hold.axles[0].x);
    const double on_second =
        (cargo.moment[kX] - static_cast<double>(cargo.mass) * first) / (static_cast<double>(hold.axles[1].x) - first);
    const double share = model.masses.units(on_second);
    entry.axle_loads = {tidy(entry.mass - share, entry.mass), tidy(share, entry.mass)};
  }
  const MassSum all = cargo.with_tare(hold);
  if (all.mass == 0) return;
  entry.center_of_mass = model.numbers(all.center());
  for (double& c : entry.center_of_mass) c = tidy(c, model.lengths.units(longest(hold.size)));
  if (model.flat) return;
  const RealVec moments = all.inertia_moments();
  const RealVec products = all.inertia_products();
  const auto in_units = [&](double ticks) { return model.masses.units(model.lengths.units(ticks, 2)); };
  const double magnitude = 1e3 * in_units(std::ranges::max(moments));
  for (const int k : kAxes) {
    entry.inertia.moments.push_back(tidy(in_units(moments[k]), magnitude));
    entry.inertia.products.push_back(tidy(in_units(products[k]), magnitude));
  }
}

LoadedContainer entry_of(const Model& model, const Load& load) {
  const Hold hold = model.holds[load.hold].resized(load.size);
  LoadedContainer entry{.id = hold.id, .size = model.numbers(load.size)};
  for (const Length position : load.layout.separators) entry.separators.push_back(model.lengths.units(position));
  Wide volume = 0;
  MassSum masses;
  entry.placements.reserve(load.layout.puts.size());
  for (const Put& put : load.layout.puts) {
    const Cargo& cargo = model.cargo[put.cargo];
    volume += cargo.volume;
    masses.add(cargo.mass, cargo.poses[put.pose], put.at);
    entry.placements.push_back(placement_of(model, put));
    if (const Hold::Slot* slot = slot_at(hold, cargo, cargo.poses[put.pose], put.at)) {
      entry.placements.back().slot = slot->id;
    }
  }
  entry.utilization = volume == 0 ? 0 : tidy(static_cast<double>(volume) / hold.usable_volume(), 1e6);
  describe_masses(model, hold, masses, entry);
  return entry;
}

/// The most mass that any of the loads could still take.
Mass most_spare_mass(const Model& model, const std::vector<Load>& loads) {
  Mass most = loads.empty() ? Hold::kAnyMass : 0;
  for (const Load& load : loads) {
    Mass spare = model.holds[load.hold].max_mass;
    for (const Put& put : load.layout.puts) spare -= model.cargo[put.cargo].mass;
    most = std::max(most, spare);
  }
  return most;
}

std::string why_left_out(const Model& model, const Cargo& cargo, Mass spare_mass) {
  const auto fits = [&](const Hold& hold) {
    return cargo.may_go_in(hold.index) && std::ranges::any_of(cargo.poses, [&](const Pose& pose) {
             return fits_in(pose.size, hold.space.bounds().size()) && fits_in(pose.size, hold.door);
           });
  };
  if (std::ranges::none_of(model.holds, fits)) return "too large";
  const auto bears = [&](const Hold& hold) { return fits(hold) && cargo.mass <= hold.max_mass; };
  return std::ranges::none_of(model.holds, bears) || cargo.mass > spare_mass ? "too heavy" : "no room found";
}

std::vector<Plan::Unplaced> list_unplaced(const Model& model, const std::vector<Load>& loads) {
  std::vector<int> placed(model.cargo.size());
  for (const Load& load : loads) {
    for (const Put& put : load.layout.puts) ++placed[put.cargo];
  }
  const Mass spare_mass = most_spare_mass(model, loads);
  std::vector<Plan::Unplaced> unplaced;
  for (std::size_t i = 0; i < model.cargo.size(); ++i) {
    const Cargo& cargo = model.cargo[i];
    if (placed[i] < cargo.count)
      unplaced.push_back({cargo.id, cargo.count - placed[i], why_left_out(model, cargo, spare_mass)});
  }
  return unplaced;
}

}  // namespace

std::optional<double> Plan::Result::gap() const {
  if (!value || !bound) return std::nullopt;
  return *value == *bound ? 0 : std::abs(*bound - *value) / std::max(*bound, *value);
}

Score score_of(const Model& model, const std::vector<Load>& loads) {
  Score score = 0;
  for (const Load& load : loads) {
    if (load.layout.puts.empty()) continue;
    if (model.objective == Objective::min_cost) {
      score += model.holds[load.hold].cost;
    } else if (model.objective == Objective::min_size) {
      score += volume_of(load.size);
    } else {
      for (const Put& put : load.layout.puts) score += model.cargo[put.cargo].gain;
    }
  }
  return score;
}

Plan to_plan(const Model& problem, const Outcome& outcome) {
  const Model& model = outcome.nested_model ? *outcome.nested_model : problem;
  Plan plan;
  plan.objective.kind = model.objective;
  plan.run.method = outcome.method;
  if (!outcome.loads) {
    plan.proof = outcome.proof;
    plan.status = outcome.proof ? Status::infeasible : Status::unknown;
    if (outcome.bound && !outcome.proof) plan.objective.bound = model.score_units(*outcome.bound);
    plan.unplaced = list_unplaced(model, {});
    return plan;
  }
  const Score score = score_of(model, *outcome.loads);
  plan.status = outcome.bound == score ? Status::optimal : Status::feasible;
  plan.objective.value = model.score_units(score);
  if (outcome.bound) plan.objective.bound = model.score_units(*outcome.bound);
  for (const Load& load : *outcome.loads) plan.containers.push_back(entry_of(model, load));
  plan.unplaced = list_unplaced(model, *outcome.loads);
  return plan;
}

}  // namespace stowkit
