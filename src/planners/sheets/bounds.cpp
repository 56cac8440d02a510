#include "planners/sheets/bounds.hpp"

#include <fmt/core.h>

#include <map>

#include "check/sheets/overload.hpp"
#include "flat/room.hpp"
#include "flat/to_plan.hpp"
#include "model/names.hpp"
#include "planners/sheets/knapsack.hpp"

namespace stowkit::sheets {
namespace {

using flat::Copies;
using flat::kEndless;
using flat::Model;
using flat::Part;
using flat::Point;

/// Lets copies that fill a capacity exactly do so in floating point.
constexpr double kRounding = 1e-9;
constexpr double kRoomToRound = 1 + kRounding;

/// `whose` starts the sentence.
std::optional<Proof> overload_proof(const Model& model, const std::vector<Copies>& cargo, const std::string& whose,
                                    bool names_items) {
  Proof proof;
  if (const flat::Overload mass = flat::mass_overload(model, cargo); mass.holds()) {
    proof = {"mass",
             fmt::format("{} mass is {:.10g}, and at most {:.10g} can be loaded.", whose, mass.needed, mass.capacity)};
  } else if (const flat::Overload area = flat::area_overload(model, cargo); area.holds()) {
    proof = {"volume", fmt::format("{} area is {:.10g}, and there is room for at most {:.10g}.", whose, area.needed,
                                   area.capacity)};
  } else {
    return std::nullopt;
  }
  if (!names_items) return proof;
  for (const Copies& copies : cargo) proof.items.push_back({model.parts[copies.part].id, copies.count});
  return proof;
}

bool has_sheet(const Model& model, const Part& part) {
  for (int sheet = 0; sheet < std::ssize(model.sheets); ++sheet) {
    if (flat::may_go_on(model, part, sheet)) return true;
  }
  return false;
}

double choice_bound(const Model& model) {
  double area = 0;
  double mass = 0;
  for (const flat::Sheet& sheet : model.sheets) {
    if (sheet.count == 0) continue;
    area += sheet.count * flat::most_area(model, sheet);
    mass += sheet.count * flat::most_mass(sheet);
  }
  const double area_doubt = kRounding * area;
  const double mass_doubt = kRounding * mass;
  long double certain = 0;
  std::vector<Ware> by_area;
  std::vector<Ware> by_mass;
  for (const Part& part : model.parts) {
    const int required = flat::required_copies(part);
    certain += required * gain_of(model, part);
    area -= required * part.area;
    mass -= required * part.mass;
    if (required == part.count || !has_sheet(model, part)) continue;
    by_area.push_back({gain_of(model, part), part.area, static_cast<double>(part.count - required)});
    by_mass.push_back({by_area.back().gain, part.mass, by_area.back().copies});
  }
  const double most = knapsack_bound(by_area, std::max(area, 0.0), area_doubt);
  const double most_by_mass = mass < kEndless ? knapsack_bound(by_mass, std::max(mass, 0.0), mass_doubt) : kEndless;
  return static_cast<double>(certain + std::min(most, most_by_mass));
}

/// The cheapest sheets whose capacities cover the need are all of them, less the dearest that can be spared.
double covering_cost(const Model& model, const std::vector<double>& capacities, double need) {
  std::vector<Ware> wares;
  double cost = 0;
  double spare = -need;
  for (std::size_t i = 0; i < capacities.size(); ++i) {
    const double capacity = std::min(capacities[i], need);
    if (capacity <= 0) continue;
    const double copies = std::min<double>(model.sheets[i].count, std::ceil(need / capacity));
    wares.push_back({model.sheets[i].cost, capacity, copies});
    cost += copies * model.sheets[i].cost;
    spare += copies * capacity;
  }
  return cost - knapsack_bound(wares, std::max(spare, 0.0), kRounding * need);
}

double cost_bound(const Model& model) {
  double area = 0;
  double mass = 0;
  double dearest_part = 0;
  std::vector<bool> is_useful(model.sheets.size());
  std::map<int, double> with_fixed_parts;
  for (const Part& part : model.parts) {
    if (part.count == 0) continue;
    area += part.count * part.area;
    mass += part.count * part.mass;
    if (part.fixed) with_fixed_parts[part.fixed->sheet] = model.sheets[part.fixed->sheet].cost;
    double cheapest = kEndless;
    for (int sheet = 0; sheet < std::ssize(model.sheets); ++sheet) {
      if ((is_useful[sheet] && model.sheets[sheet].cost >= cheapest) || !flat::may_go_on(model, part, sheet)) continue;
      is_useful[sheet] = true;
      cheapest = std::min(cheapest, model.sheets[sheet].cost);
    }
    if (cheapest < kEndless) dearest_part = std::max(dearest_part, cheapest);
  }
  double fixed_cost = 0;
  for (const auto& [sheet, cost] : with_fixed_parts) fixed_cost += cost;
  std::vector<double> areas;
  std::vector<double> masses;
  for (std::size_t i = 0; i < model.sheets.size(); ++i) {
    areas.push_back(is_useful[i] ? flat::most_area(model, model.sheets[i]) : 0);
    masses.push_back(is_useful[i] ? flat::most_mass(model.sheets[i]) : 0);
  }
  return std::max({dearest_part, fixed_cost, covering_cost(model, areas, area), covering_cost(model, masses, mass)});
}

/// The least width and the least height that a part has in any pose that may fit the room.
Point least_extents(const Part& part, Point room) {
  if (part.angles.empty()) {
    const flat::Ring hull = flat::convex_hull(part.shape.outline);
    const flat::Waist waist = flat::waist_of(hull);
    // Its bounding box holds this chord however it turns.
    const double chord = flat::turned_bounds(hull, {waist.angle}).size().x;
    const auto beside = [&](double side) { return side < chord ? std::sqrt(chord * chord - side * side) : 0; };
    return {std::max(waist.width, beside(room.y * kRoomToRound)), std::max(waist.width, beside(room.x * kRoomToRound))};
  }
  Point least{kEndless, kEndless};
  for (const flat::Pose& pose : flat::listed_poses(part)) {
    const Point size = flat::turned_bounds(part.shape.outline, pose).size();
    if (std::max(size.x - room.x, size.y - room.y) > 1e-6 * flat::length_of(size)) continue;
    least = {std::min(least.x, size.x), std::min(least.y, size.y)};
  }
  return least.x < kEndless ? least : Point{};
}

/// The least area of a part's bounding box with the margin round it, or 0 where that would take long to find.
double least_box(const Part& part, double margin) {
  const flat::Ring hull = flat::convex_hull(part.shape.outline);
  std::vector<flat::Pose> poses = flat::listed_poses(part);
  // With no margin, the least box lies along a side of the hull (Freeman and Shapira 1975).
  for (std::size_t i = 0; part.angles.empty() && i < hull.size(); ++i) {
    poses.push_back({flat::levelling_angle(hull[(i + 1) % hull.size()] - hull[i])});
  }
  constexpr std::size_t kMostSteps = 100'000;
  if (poses.size() * hull.size() > kMostSteps) return 0;
  double least = kEndless;
  for (const flat::Pose& pose : poses) {
    const Point size = flat::turned_bounds(hull, pose).grown(part.angles.empty() ? 0 : margin).size();
    least = std::min(least, size.x * size.y);
  }
  return least;
}

}  // namespace

std::optional<Proof> refute(const Model& model) {
  std::vector<Copies> required;
  std::map<int, std::vector<Copies>> groups;
  for (int index = 0; index < std::ssize(model.parts); ++index) {
    const Part& part = model.parts[index];
    if (flat::required_copies(part) == 0) continue;
    required.push_back({index, flat::required_copies(part)});
    if (part.group >= 0) groups[part.group].push_back(required.back());
    if (part.fixed ? flat::may_go_on(model, part, part.fixed->sheet) : has_sheet(model, part)) continue;
    const std::string name = in_quotes(part.id);
    if (flat::has_no_sheet(model, index)) {
      return Proof{"size", name + " goes into no container that it may use, however it may be turned.", {{part.id, 1}}};
    }
    if (auto proof = overload_proof(model, {{index, 1}}, name + " is too heavy: its", true)) return proof;
  }
  for (const auto& [group, cargo] : groups) {
    const std::string whose = in_quotes(model.parts[cargo.front().part].id) + " must stay with its group, whose";
    if (auto proof = overload_proof(model, cargo, whose, true)) return proof;
  }
  return required.empty() ? std::nullopt : overload_proof(model, required, "The required cargo's", false);
}

Point least_sides(const Model& model, int sheet) {
  const Point room = flat::most_room(model, model.sheets[sheet]);
  Point least = model.sheets[sheet].least_size;
  double area = 0;
  const auto hold = [&](Point size) { least = {std::max(least.x, size.x), std::max(least.y, size.y)}; };
  const Point margin{model.margin, model.margin};
  for (const Part& part : model.parts) {
    if (part.count == 0) continue;
    area += part.count * part.area;
    hold(least_extents(part, room) + 2 * margin);
    if (part.fixed) hold(flat::turned_bounds(part.shape.outline, part.fixed->pose).high + margin);
  }
  if (area > 0) hold(Point{area / room.y, area / room.x} + 2 * margin);
  const Point most = model.sheets[sheet].most_size;
  return {std::min(least.x, most.x), std::min(least.y, most.y)};
}

double least_area_on(const Model& model, int sheet) {
  const flat::Sheet& stock = model.sheets[sheet];
  double area = 0;
  double mass = 0;
  const Part* largest = nullptr;
  for (const Part& part : model.parts) {
    if (part.count == 0) continue;
    if (!flat::may_go_on(model, part, sheet) || (part.fixed && part.fixed->sheet != sheet)) return kEndless;
    area += part.count * part.area;
    mass += part.count * part.mass;
    if (largest == nullptr || part.area > largest->area) largest = &part;
  }
  if (largest == nullptr) return 0;
  constexpr double kDoubt = 1 + 1e-6;
  if (area > flat::most_area(model, stock) * kDoubt || mass > flat::most_mass(stock) * kDoubt) return kEndless;
  const Point least = least_sides(model, sheet);
  if (stock.least_size == stock.most_size) return least.x * least.y;
  const double side_of_square = std::sqrt(area) + 2 * model.margin;
  return std::max({least.x * least.y, area + 2 * model.margin * (side_of_square + std::sqrt(area)),
                   least_box(*largest, model.margin)});
}

std::optional<double> bound_value(const Model& model) {
  if (model.objective == Objective::min_cost) return cost_bound(model);
  if (model.objective != Objective::min_size) return choice_bound(model);
  double least = kEndless;
  for (int sheet = 0; sheet < std::ssize(model.sheets); ++sheet) least = std::min(least, least_area_on(model, sheet));
  return least < kEndless ? std::optional(least) : std::nullopt;
}

}  // namespace stowkit::sheets
