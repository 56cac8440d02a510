#include "check/one_row.hpp"

#include "check/check_layout.hpp"

namespace stowkit {
namespace {

/// `copies` are by lot. With `ends_only`, the layout has at most two of each.
std::optional<Layout> row_along(const Task& task, const std::vector<int>& copies, int axis, bool ends_only) {
  const Box room = task.hold.space.bounds();
  Layout layout = task.bare_layout();
  Vec at = room.low;
  for (const Put& put : task.fixed) at[axis] = std::max(at[axis], task.bounds(put).high[axis] + task.rules.gap[axis]);
  for (int i = 0; i < std::ssize(task.lots); ++i) {
    const Cargo& cargo = task.cargo(i);
    if (cargo.required == 0) continue;
    if (task.lots[i].poses.empty() || (cargo.fixed && cargo.fixed->hold != task.hold.index)) return std::nullopt;
    const int pose = std::ranges::min(task.lots[i].poses, {}, [&](int p) { return cargo.poses[p].size[axis]; });
    const Length pitch = cargo.poses[pose].size[axis] + task.rules.gap[axis];
    if (copies[i] > 0 && at[axis] + Wide{pitch} * (copies[i] - 1) >= room.high[axis]) return std::nullopt;
    for (int copy = 0; copy < copies[i]; copy += ends_only ? std::max(1, copies[i] - 1) : 1) {
      layout.puts.push_back({i, pose, at});
      layout.puts.back().at[axis] += pitch * copy;
    }
    at[axis] += pitch * copies[i];
  }
  return layout;
}

}  // namespace

bool fits_in_one_row(Task task, double most_boxes) {
  std::vector<int> copies;
  double boxes = 0;
  Wide mass = 0;
  for (int i = 0; i < std::ssize(task.lots); ++i) {
    const Cargo& cargo = task.cargo(i);
    copies.push_back(std::max(0, cargo.required - (cargo.fixed ? 1 : 0)));
    if (copies[i] > 2) boxes += copies[i] * static_cast<double>(cargo.parts.size());
    mass += Wide{cargo.mass} * cargo.required;
  }
  const bool ends_only = boxes > most_boxes;
  if (ends_only) {
    const Hold& hold = task.hold;
    if (mass > hold.max_mass || task.has_mass_rules() || !hold.forbidden.empty() || !hold.separators.empty())
      return false;
    for (Lot& lot : task.lots) lot.required = std::min(lot.required, 2);
  }
  return std::ranges::any_of(kAxes, [&](int axis) {
    if (ends_only && axis == kZ && task.has_max_load()) return false;
    const std::optional<Layout> row = row_along(task, copies, axis, ends_only);
    return row && first_fault(task, *row).empty();
  });
}

}  // namespace stowkit
