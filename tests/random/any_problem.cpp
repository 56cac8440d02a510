#include "random/any_problem.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "support/polygon_problems.hpp"

namespace stowkit::testing {
namespace {

constexpr std::array kLongestSides = {6, 12, 30, 200};

template <class Range>
auto& one_of(Random& random, Range& range) {
  return range[random.below(std::size(range))];
}

Problem one_container(Random& random) {
  return random_problem(random, {.most_kinds = random.chance(0.8) ? 4 : 8,
                                 .most_copies = random.chance(0.7) ? 3 : 8,
                                 .longest_side = one_of(random, kLongestSides),
                                 .clusters = random.chance(0.3),
                                 .space = random.chance(0.6),
                                 .masses = random.chance(0.6),
                                 .freight = random.chance(0.4)});
}

double side_of(const Container& container, std::size_t axis) { return container.size[axis].high.value_or(20); }

void add_containers(Random& random, Problem& problem) {
  for (int more = random.below(3); more > 0; --more) {
    const int side = std::max(4, static_cast<int>(side_of(problem.containers[0], 0) * random.real(0.7, 1.5)));
    Container other = random_problem(random, {.longest_side = side, .freight = true}).containers[0];
    other.id = "other" + std::to_string(more);
    problem.containers.push_back(other);
  }
}

void add_sorting_rules(Random& random, Problem& problem) {
  const bool has_groups = random.chance(0.3);
  const bool has_classes = random.chance(0.3);
  for (Item& item : problem.items) {
    if (has_groups && random.chance(0.5)) item.group = random.chance(0.5) ? "a" : "b";
    if (has_classes && random.chance(0.7)) item.class_name = std::string(1, static_cast<char>('p' + random.below(3)));
    if (!item.fixed && random.chance(0.1)) item.containers = {one_of(random, problem.containers).id};
  }
  if (has_classes) problem.rules.segregate = {{"p", "q"}, {"q", "r"}};
}

void make_shipment(Random& random, Problem& problem) {
  add_containers(random, problem);
  if (random.chance(0.6)) problem.objective = random.chance(0.7) ? Objective::min_cost : Objective::fit_all;
  for (Container& container : problem.containers) {
    container.cost = random.between(0, 12) / 2.0;
    if (random.chance(0.6)) container.count = random.between(0, 4);
  }
  add_sorting_rules(random, problem);
}

void free_sides(Random& random, Problem& problem) {
  problem.objective = Objective::min_size;
  for (Container& container : problem.containers) {
    for (Container::Side& side : container.size) {
      const double length = side.high.value_or(1);
      if (random.chance(0.6)) side = random.chance(0.6) ? Container::Side{} : Container::Side(length / 2, 2 * length);
    }
  }
}

/// A container to carry `inner`, which becomes cargo.
Container carrier_for(Random& random, Container& inner, const std::string& id) {
  const double wall = random.below(3) / 2.0;
  Container::Outer outer{.size = {side_of(inner, 0) + wall, side_of(inner, 1) + wall, side_of(inner, 2) + wall}};
  if (random.chance(0.3)) outer.turning.rotate = Turning::Rotate::upright;
  if (random.chance(0.2)) outer.max_load = random.between(0, 60);
  inner.outer = outer;
  inner.count = random.between(1, 4);
  const double side = std::ceil(std::ranges::max(outer.size)) + random.below(3);
  const int places = random.between(1, 3);
  Container carrier{.id = id, .size = {places * side, side, side * random.between(1, 2)}};
  if (random.chance(0.3)) carrier.balance.within = {side / 4, side / 4, std::nullopt};
  if (random.chance(0.2)) carrier.max_mass = random.between(20, 200);
  if (random.chance(0.3)) carrier.tare.mass = random.between(1, 30);
  return carrier;
}

void add_slots(Random& random, Problem& problem) {
  Container& container = problem.containers.back();
  container = {
      .id = container.id, .size = container.size, .max_mass = container.max_mass, .balance = container.balance};
  const double pitch = std::min(side_of(container, 0), side_of(container, 1));
  const double step = std::ceil(pitch * (random.chance(0.7) ? 1 : 0.5));
  for (int i = 0; i * step + pitch <= side_of(container, 0); ++i) {
    Container::Slot slot{"slot" + std::to_string(i), {i * step, 0, 0}, {pitch, pitch, side_of(container, 2)}};
    if (random.chance(0.3)) slot.orientation = random.chance(0.5) ? "+y-x+z" : "+x-z+y";
    if (random.chance(0.2)) slot.accepts = {one_of(random, problem.items).id, problem.containers.front().id};
    container.slots.push_back(slot);
  }
  if (problem.containers.size() == 1) problem.items[0].fixed.reset();
}

void make_levels(Random& random, Problem& problem) {
  if (random.chance(0.5)) problem.objective = random.chance(0.5) ? Objective::min_cost : Objective::fit_all;
  for (int level = random.chance(0.75) ? 1 : 2; level > 0; --level) {
    problem.containers.push_back(carrier_for(random, problem.containers.back(), "carrier" + std::to_string(level)));
  }
  add_sorting_rules(random, problem);
  for (Item& item : problem.items) {
    if (random.chance(0.6)) item.containers = {problem.containers.front().id};
  }
  if (random.chance(0.4)) add_slots(random, problem);
}

Problem rectangles(Random& random) {
  const auto length = [&](int low, int high) { return random.between(2 * low, 2 * high) / 2.0; };
  Problem problem{.objective = static_cast<Objective>(random.below(5)),
                  .containers = {{.id = "sheet", .size = {length(8, 20), length(8, 20)}}}};
  Container& sheet = problem.containers[0];
  for (int i = random.between(1, 6); i > 0; --i) {
    Item item{.id = "r" + std::to_string(i), .size = {length(1, 9), length(1, 9)}, .count = random.between(1, 4)};
    item.mass = length(0, 9);
    if (random.chance(0.2)) item.turning.rotate = Turning::Rotate::none;
    if (random.chance(0.1)) item.turning = {.rotate = Turning::Rotate::listed, .angles = {0, 180, 270}};
    problem.items.push_back(item);
  }
  if (random.chance(0.2)) sheet.forbidden.push_back({{length(0, 7), length(0, 7)}, {length(1, 3), length(1, 3)}});
  if (random.chance(0.2)) sheet.balance.within = {length(0, 3), std::nullopt};
  if (random.chance(0.2)) sheet.max_mass = length(5, 40);
  if (random.chance(0.2)) problem.rules.gap = {0.25};
  if (random.chance(0.15)) problem.items[0].fixed = {.container = "sheet", .translation = {length(0, 2), length(0, 2)}};
  if (random.chance(0.25)) free_sides(random, problem);
  return problem;
}

}  // namespace

Problem any_problem(Random& random) {
  const int family = random.below(14);
  if (family >= 12) return random_polygon_problem(random, {.most_kinds = 4, .most_copies = 3, .most_vertices = 7});
  if (family == 0) return rectangles(random);
  Problem problem = one_container(random);
  if (family == 1) problem.objective = Objective::fit_all;
  if (family == 2) add_sorting_rules(random, problem);
  if (family == 3 || family == 4) make_shipment(random, problem);
  if (family == 5 && random.chance(0.2)) add_containers(random, problem);
  if (family == 5 || family == 6) free_sides(random, problem);
  if (family == 7 || family == 8) make_levels(random, problem);
  if (family == 9 && random.chance(0.5)) add_slots(random, problem);
  return problem;
}

Problem changed_problem(Random& random, Problem problem) {
  Item& item = one_of(random, problem.items);
  Container& container = one_of(random, problem.containers);
  const int change = random.below(6);
  if (change == 0) item.count += random.between(1, 2);
  if (change == 1) item.count = std::max<std::int64_t>(1, item.count - 1);
  if (change == 2) item.mass += 5;
  if (change == 3) item.required = true;
  if (change == 4 && !item.size.empty()) one_of(random, item.size) += 0.5;
  if (change == 5 && container.slots.empty()) container.max_mass = random.between(10, 60);
  return problem;
}

Problem fitted_problem(Random& random, Problem problem, const Plan& plan) {
  std::map<std::string, int> copies;
  std::map<std::string, double> heaviest;
  for (const LoadedContainer& entry : plan.containers) {
    ++copies[entry.id];
    heaviest[entry.id] = std::max(heaviest[entry.id], entry.mass);
    for (const Placement& placement : entry.placements) copies[placement.item] += placement.load ? 0 : 1;
  }
  for (Item& item : problem.items) item.count = copies[item.id];
  for (Container& container : problem.containers) {
    container.count = copies[container.id];
    if (random.chance(0.5)) container.max_mass = heaviest[container.id];
    if (problem.objective != Objective::min_size || container.size.empty()) continue;
    const auto used = std::ranges::find(plan.containers, container.id, &LoadedContainer::id);
    const Numbers size = used != plan.containers.end() ? used->size : Numbers(container.size.size(), 50);
    container.size.assign(size.begin(), size.end());
  }
  problem.objective = random.chance(0.7) ? Objective::fit_all : Objective::min_cost;
  return problem;
}

}  // namespace stowkit::testing
