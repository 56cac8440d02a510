#include "check/flat/check_load.hpp"

#include <fmt/core.h>

#include <array>
#include <map>

#include "check/flat/sheet_scene.hpp"
#include "flat/permits.hpp"
#include "model/names.hpp"

namespace stowkit::flat {
namespace checker {

SheetScene::SheetScene(const Model& whole, const Load& one)
    : model(whole),
      load(one),
      sheet(whole.sheets[one.sheet]),
      extent(bounds_of(sheet, one.size)),
      tolerance(kTolerance * std::max(extent.size().x, extent.size().y)) {}

Rect SheetScene::bounds(int put) const {
  const Motion motion(load.puts[put].pose);
  Rect result;
  for (const Point vertex : part(put).shape.outline) result.include(motion(vertex));
  return result;
}

std::string SheetScene::label(int put) const {
  return fmt::format("{} (placement {})", printable(part(put).id), put + 1);
}

namespace {

/// Beyond this no arithmetic is safe; no problem has such a length.
bool is_plain_number(double value) { return std::abs(value) <= 1e30; }

/// False if the load's geometry cannot be worked out.
bool check_size(const SheetScene& scene, Faults& faults) {
  bool is_usable = true;
  for (const int k : {0, 1}) {
    const double side = scene.load.size[k];
    const bool is_length = side > 0 && is_plain_number(side);
    is_usable = is_usable && is_length;
    if (is_length && side >= scene.sheet.least_size[k] && side <= scene.sheet.most_size[k]) continue;
    faults.add("size", fmt::format("its {} side is {}, which the problem does not allow", "xy"[k], side));
  }
  return is_usable;
}

/// Likewise.
bool check_poses(const SheetScene& scene, Faults& faults) {
  bool is_usable = true;
  for (int i = 0; i < scene.size(); ++i) {
    const Pose& pose = scene.load.puts[i].pose;
    const Part& part = scene.part(i);
    const auto fault = [&](const char* rule, const std::string& what) { faults.add(rule, scene.label(i) + what, {i}); };
    if (!std::ranges::all_of(std::array{pose.angle, pose.translation.x, pose.translation.y}, is_plain_number)) {
      fault("position", " has an angle or a translation that is out of all range");
      is_usable = false;
    }
    if (!allows_angle(part, pose.angle)) fault("rotate", fmt::format(" may not be turned {}", pose.angle));
    if (pose.mirrored && !part.may_mirror) fault("mirror", " may not be mirrored");
    if (!allows_sheet(part, scene.load.sheet)) fault("containers", " may not go in " + in_quotes(scene.sheet.id));
  }
  return is_usable;
}

void check_classes(const SheetScene& scene, Faults& faults) {
  if (scene.model.segregate.empty()) return;
  std::map<int, int> first_of_class;
  for (int i = 0; i < scene.size(); ++i) first_of_class.emplace(scene.part(i).class_index, i);
  for (const std::vector<int>& classes : scene.model.segregate) {
    std::vector<int> puts;
    for (const int index : classes) {
      if (const auto found = first_of_class.find(index); found != first_of_class.end()) puts.push_back(found->second);
    }
    if (puts.size() < 2) continue;
    faults.add("segregate",
               fmt::format("{} shares the sheet with {}, whose class is kept apart from its own", scene.label(puts[0]),
                           scene.label(puts[1])),
               puts);
  }
}

void check_masses(const SheetScene& scene, Faults& faults) {
  const Sheet& sheet = scene.sheet;
  double mass = 0;
  Point moment;
  for (int i = 0; i < scene.size(); ++i) {
    const Part& part = scene.part(i);
    if (part.mass == 0) continue;
    mass += part.mass;
    moment = moment + part.mass * Motion(scene.load.puts[i].pose)(part.center_of_mass);
  }
  if (!is_within_limit(mass, sheet.max_mass)) {
    faults.add("max_mass", fmt::format("the cargo's mass is {:.12g}, {:g} over the limit of {}", mass,
                                       mass - sheet.max_mass, sheet.max_mass));
  }
  if (mass == 0) return;
  for (std::size_t i = 0; i < sheet.axles.size(); ++i) {
    const Container::Axle& axle = sheet.axles[i];
    const double pivot = sheet.axles[1 - i].x;
    const double share = (moment.x - mass * pivot) / (axle.x - pivot);
    if (is_within_limit(share, axle.max_load)) continue;
    faults.add("axles",
               fmt::format("the axle at x = {} carries {:.12g}, and may carry {}", axle.x, share, axle.max_load));
  }
  const Point tare = sheet.tare_mass * sheet.tare_center.value_or(0.5 * scene.load.size);
  const Point center = 1 / (mass + sheet.tare_mass) * (moment + tare);
  double excess = 0;
  for (const CenterLimit& limit : sheet.balance) excess = std::max(excess, limit.excess(center, scene.load.size));
  if (excess <= scene.tolerance) return;
  faults.add("balance",
             fmt::format("the centre of mass is at ({:g}, {:g}), {:g} outside its limits", center.x, center.y, excess));
}

}  // namespace
}  // namespace checker

void check_load(const Model& model, const Load& load, Faults& faults) {
  if (load.puts.empty()) return;
  const checker::SheetScene scene(model, load);
  if (!checker::check_size(scene, faults) || !checker::check_poses(scene, faults)) return;
  for (const auto rule : {checker::check_masses, checker::check_classes, checker::check_shapes}) {
    if (!faults.full()) rule(scene, faults);
  }
}

std::string first_fault(const Model& model, const Load& load) {
  Faults faults(1);
  check_load(model, load, faults);
  return faults.full() ? faults.list().front().message : "";
}

}  // namespace stowkit::flat
