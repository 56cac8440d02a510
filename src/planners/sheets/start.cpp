#include "planners/sheets/start.hpp"

#include <map>

#include "check/flat/check_load.hpp"
#include "flat/room.hpp"
#include "model/index_by_id.hpp"
#include "planners/sheets/balance.hpp"
#include "planners/sheets/sheets.hpp"
#include "planners/sheets/squeeze.hpp"

namespace stowkit::sheets {
namespace {

/// The problem's only sheet stands for one under another id. -1 if there is none.
int sheet_of(const flat::Model& model, const LoadedContainer& container) {
  const auto found = std::ranges::find(model.sheets, container.id, &flat::Sheet::id);
  if (found != model.sheets.end()) return static_cast<int>(found - model.sheets.begin());
  return model.sheets.size() == 1 ? 0 : -1;
}

std::optional<flat::Pose> pose_of(const Placement& placement) {
  if (placement.translation.size() != 2) return std::nullopt;
  const flat::Pose pose{placement.angle, placement.mirrored, {placement.translation[0], placement.translation[1]}};
  return std::isfinite(pose.angle + pose.translation.x + pose.translation.y) ? std::optional(pose) : std::nullopt;
}

/// The size nearest the container's that the sheet may have, and no less than its fixed parts need.
flat::Point size_for(const flat::Model& model, const flat::Load& fixed, const LoadedContainer& container) {
  const flat::Sheet& sheet = model.sheets[fixed.sheet];
  const flat::Point high = extent_of(model, fixed).high;
  flat::Point size;
  for (const int axis : {0, 1}) {
    const double given = container.size.size() == 2 && std::isfinite(container.size[axis]) ? container.size[axis] : 0;
    size[axis] = std::clamp(std::max(given, high[axis] + model.margin), sheet.least_size[axis], sheet.most_size[axis]);
  }
  return size;
}

flat::Model without_balance(flat::Model model) {
  for (flat::Sheet& sheet : model.sheets) {
    sheet.balance.clear();
    sheet.axles.clear();
  }
  return model;
}

/// Keeps each put that breaks no rule beside those kept before it. `lenient` is the model without balance.
flat::Load valid_part_of(const flat::Model& model, const flat::Model& lenient, const flat::Load& load, Budget& budget) {
  flat::Load kept{load.sheet, load.size};
  Company company(model, kept);
  std::vector<flat::Rect> reaches;
  for (const flat::Put& put : load.puts) {
    if (!put.pinned && (budget.interrupted() || company.admits(put.part) == 0)) continue;
    const flat::Rect bounds = flat::turned_bounds(model.parts[put.part].shape.outline, put.pose);
    flat::Load nearby{load.sheet, load.size, {put}};
    for (std::size_t i = 0; i < reaches.size(); ++i) {
      if (reaches[i].meets(bounds)) nearby.puts.push_back(kept.puts[i]);
    }
    budget.spend(std::ssize(reaches) + 5000 * std::ssize(nearby.puts));
    if (!put.pinned && !flat::first_fault(lenient, nearby).empty()) continue;
    kept.puts.push_back(put);
    company.add(put.part);
    // Two boxes keep their gap across a side, so their corners reach further.
    reaches.push_back(bounds.grown(1.5 * model.gap));
  }
  return kept;
}

/// Whether the engine has a chance with it.
bool may_share_sheet(const flat::Model& model, const flat::Load& load) {
  Company company(model, {load.sheet, load.size});
  return std::ranges::all_of(load.puts, [&](const flat::Put& put) {
    const flat::Part& part = model.parts[put.part];
    const bool is_allowed = company.admits(put.part) > 0 && (part.may_mirror || !put.pose.mirrored) &&
                            flat::allows_angle(part, put.pose.angle);
    company.add(put.part);
    return is_allowed;
  });
}

}  // namespace

Loads loads_of(const flat::Model& model, const Plan& plan) {
  const auto parts = index_by_id(model.parts);
  Draft draft = draft_of(model, fixed_loads(model));
  std::vector<int> stock = stock_left(model, draft.loads);
  std::vector<int> homes = homes_of_groups(model, draft.loads);
  std::map<int, int> awaited;
  for (int index = 0; index < std::ssize(draft.loads); ++index) awaited[draft.loads[index].sheet] = index;

  for (const LoadedContainer& container : plan.containers) {
    const int sheet = sheet_of(model, container);
    if (sheet < 0 || container.placements.empty()) continue;
    int index = static_cast<int>(draft.loads.size());
    if (const auto found = awaited.extract(sheet)) {
      index = found.mapped();
    } else if (stock[sheet] > 0 && (model.objective != Objective::min_size || index == 0)) {
      --stock[sheet];
      draft.loads.push_back(empty_load(model, sheet));
    } else {
      continue;
    }
    flat::Load& load = draft.loads[index];
    load.size = size_for(model, load, container);
    for (const Placement& placement : container.placements) {
      const auto found = parts.find(placement.item);
      const std::optional<flat::Pose> pose = pose_of(placement);
      if (found == parts.end() || !pose || draft.left[found->second] == 0) continue;
      const flat::Part& part = model.parts[found->second];
      const bool is_the_fixed_copy = part.fixed && part.fixed->sheet == sheet && part.fixed->pose == *pose &&
                                     !load.puts.empty() && load.puts.front().pinned;
      if (is_the_fixed_copy || (part.group >= 0 && homes[part.group] >= 0 && homes[part.group] != index)) continue;
      if (part.group >= 0) homes[part.group] = index;
      --draft.left[found->second];
      load.puts.push_back({found->second, *pose});
    }
  }
  for (const auto& [sheet, index] : awaited) draft.loads[index].size = size_for(model, draft.loads[index], {});
  return std::move(draft.loads);
}

Loads salvage(Desk& desk, Loads loads, bool may_move, Budget& budget) {
  const flat::Model& model = desk.model();
  std::optional<flat::Model> lenient;
  for (flat::Load& load : loads) {
    if (desk.is_valid(load, budget)) continue;
    if (may_move && may_share_sheet(model, load)) {
      Budget share = budget.share(0.15 / static_cast<double>(loads.size()));
      Budget slice = share.slice_work(20 * work_to_fit(load.puts.size()));
      nest::Attempt attempt = desk.nester().fit(load, {}, slice, desk.next_seed());
      if (attempt.valid && desk.is_valid(attempt.load, budget)) {
        load = std::move(attempt.load);
        continue;
      }
    }
    if (!lenient) lenient.emplace(without_balance(model));
    load = valid_part_of(model, *lenient, load, budget);
  }
  std::erase_if(loads, [](const flat::Load& load) { return load.puts.empty(); });
  return loads;
}

Loads pinned_but_for(const flat::Model& model, Loads loads, double share) {
  for (flat::Load& load : loads) {
    const int axis = load.size.x >= load.size.y ? 0 : 1;
    std::vector<std::pair<double, std::size_t>> along;
    for (std::size_t i = 0; i < load.puts.size(); ++i) {
      const flat::Put& put = load.puts[i];
      along.emplace_back(flat::turned_bounds(model.parts[put.part].shape.outline, put.pose).high[axis], i);
    }
    std::ranges::sort(along);
    along.resize(static_cast<std::size_t>((1 - share) * static_cast<double>(along.size())));
    for (const auto& [end, index] : along) load.puts[index].pinned = true;
  }
  return loads;
}

std::string fault_beside_balance(const flat::Model& model, const flat::Load& load) {
  return flat::first_fault(without_balance(model), load);
}

}  // namespace stowkit::sheets

namespace stowkit::flat {

Plan::Changes changes_between(const Model& model, const Plan& start, const std::vector<Load>& loads) {
  struct Tally {
    std::int64_t before = 0;
    std::int64_t after = 0;
    std::int64_t unmoved = 0;
  };
  // A spot is the sheet, which of those in use it is, the part, and its pose.
  using Spot = std::tuple<int, int, std::string_view, double, bool, double, double>;
  const auto spot_of = [](int sheet, int copy, std::string_view id, const Pose& pose) {
    return Spot{sheet, copy, id, pose.angle, pose.mirrored, pose.translation.x, pose.translation.y};
  };
  std::map<std::string_view, Tally> tallies;
  std::multiset<Spot> spots;
  std::map<int, int> used;
  for (const LoadedContainer& container : start.containers) {
    const int sheet = sheets::sheet_of(model, container);
    const int copy = container.placements.empty() ? 0 : used[sheet]++;
    for (const Placement& placement : container.placements) {
      ++tallies[placement.item].before;
      if (const auto pose = sheets::pose_of(placement)) spots.insert(spot_of(sheet, copy, placement.item, *pose));
    }
  }
  used.clear();
  for (const Load& load : loads) {
    const int copy = load.puts.empty() ? 0 : used[load.sheet]++;
    for (const Put& put : load.puts) {
      const std::string& id = model.parts[put.part].id;
      ++tallies[id].after;
      if (spots.extract(spot_of(load.sheet, copy, id, put.pose))) ++tallies[id].unmoved;
    }
  }
  Plan::Changes changes;
  for (const auto& [id, tally] : tallies) {
    const std::int64_t stayed = std::min(tally.before, tally.after);
    if (stayed > tally.unmoved) changes.moved.push_back({std::string(id), stayed - tally.unmoved});
    if (tally.after > stayed) changes.came.push_back({std::string(id), tally.after - stayed});
    if (tally.before > stayed) changes.went.push_back({std::string(id), tally.before - stayed});
  }
  return changes;
}

}  // namespace stowkit::flat
