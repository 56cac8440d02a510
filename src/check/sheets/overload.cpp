#include "check/sheets/overload.hpp"

#include <functional>

#include "flat/room.hpp"

namespace stowkit::flat {
namespace {

bool may_lie_on(const Model& model, int part, int sheet) {
  return model.sheets[sheet].count > 0 && allows_sheet(model.parts[part], sheet) &&
         fit_in(model.parts[part], most_room(model, model.sheets[sheet])).verdict != Fit::Verdict::never;
}

bool must_share_a_sheet(const Model& model, const std::vector<Copies>& cargo) {
  const int group = model.parts[cargo.front().part].group;
  const auto is_in_group = [&](const Copies& copies) { return model.parts[copies.part].group == group; };
  return model.objective == Objective::min_size || (cargo.size() == 1 && cargo.front().count == 1) ||
         (group >= 0 && std::ranges::all_of(cargo, is_in_group));
}

double capacity_for(const Model& model, const std::vector<Copies>& cargo,
                    const std::function<double(const Sheet&)>& capacity_of) {
  const bool is_shared = must_share_a_sheet(model, cargo);
  double count = 0;
  for (const Copies& copies : cargo) count += copies.count;
  double capacity = 0;
  for (int index = 0; index < std::ssize(model.sheets); ++index) {
    const Sheet& sheet = model.sheets[index];
    const auto may_lie = [&](const Copies& copies) { return may_lie_on(model, copies.part, index); };
    if (is_shared && std::ranges::all_of(cargo, may_lie)) capacity = std::max(capacity, capacity_of(sheet));
    if (!is_shared && std::ranges::any_of(cargo, may_lie)) {
      capacity += capacity_of(sheet) * std::min<double>(sheet.count, count);
    }
  }
  return capacity;
}

double perimeter_of_ring(const Ring& ring) {
  double length = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) length += length_of(ring[(i + 1) % ring.size()] - ring[i]);
  return length;
}

}  // namespace

bool has_no_sheet(const Model& model, int part) {
  if (const auto& fixed = model.parts[part].fixed) return !may_lie_on(model, part, fixed->sheet);
  for (int sheet = 0; sheet < std::ssize(model.sheets); ++sheet) {
    if (may_lie_on(model, part, sheet)) return false;
  }
  return true;
}

// Parts that are each trimmed by the tolerance all round do not overlap at all.
Overload area_overload(const Model& model, const std::vector<Copies>& cargo) {
  double longest = 0;
  const auto area_of_sheet = [&](const Sheet& sheet) {
    longest = std::max({longest, sheet.most_size.x, sheet.most_size.y});
    return most_area(model, sheet);
  };
  Overload overload{.capacity = capacity_for(model, cargo, area_of_sheet)};
  for (const Copies& copies : cargo) {
    const Part& part = model.parts[copies.part];
    double perimeter = perimeter_of_ring(part.shape.outline);
    for (const Ring& hole : part.shape.holes) perimeter += perimeter_of_ring(hole);
    overload.needed += copies.count * part.area;
    overload.doubt += copies.count * perimeter * 4 * kTolerance * longest;
  }
  return overload;
}

Overload mass_overload(const Model& model, const std::vector<Copies>& cargo) {
  Overload overload{.capacity = capacity_for(model, cargo, most_mass)};
  for (const Copies& copies : cargo) overload.needed += copies.count * model.parts[copies.part].mass;
  overload.doubt = 4 * kTolerance * overload.needed;
  return overload;
}

}  // namespace stowkit::flat
