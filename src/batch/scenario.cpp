#include "batch/scenario.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <charconv>

#include "io/files.hpp"
#include "io/json_text.hpp"
#include "io/list/words.hpp"
#include "model/limits.hpp"
#include "model/names.hpp"
#include "stowkit/error.hpp"
#include "stowkit/io.hpp"

namespace stowkit::batch {
namespace {

double number_up_to(double most, const std::string& key, const std::string& text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size() && value >= 0 && value <= most) return value;
  throw InputError(fmt::format("{} must be a number from 0 to {}, but is {}", key, most, in_quotes(text)));
}

void set_key(const std::string& key, const std::string& value, Scenario& scenario) {
  if (key == "name") {
    scenario.name = value;
  } else if (key == "container") {
    scenario.containers.push_back(value);
  } else if (key == "from") {
    scenario.setting = read_problem(value);
    scenario.setting->items.clear();
  } else if (key == "objective") {
    scenario.objective = objective_named(value);
  } else if (key == "support") {
    scenario.support = number_up_to(1, key, value);
  } else if (key == "gap") {
    scenario.gap = number_up_to(kLargestNumber, key, value);
  } else if (key == "rotate") {
    if (!list::is_among(value, "upright|none")) throw InputError("rotate must be upright or none");
    scenario.rotate = value == "none" ? Turning::Rotate::none : Turning::Rotate::upright;
  } else {
    throw InputError("unknown key " + in_quotes(key) +
                     suggestion(key, {"name", "container", "from", "objective", "support", "gap", "rotate"}));
  }
}

void take_setting(const Problem& setting, Problem& problem) {
  for (const auto unit : {&Problem::Units::length, &Problem::Units::mass}) {
    const std::string& theirs = setting.units.*unit;
    const std::string& ours = problem.units.*unit;
    if (theirs.empty() || ours.empty() || theirs == ours) continue;
    throw InputError(fmt::format("{}: the cargo is in {}, but {} is in {}", problem.source, printable(ours),
                                 printable(setting.source), printable(theirs)));
  }
  problem.containers = setting.containers;
  problem.rules = setting.rules;
}

/// A flat item has no way to tip, so it is upright already.
void restrict_turning(Turning::Rotate most, Item& item) {
  using enum Turning::Rotate;
  const bool is_flat = (item.parts.empty() ? item.size : item.parts.front().size).size() != 3;
  if (most == none) {
    item.turning = {.rotate = none, .vertical = item.turning.vertical};
  } else if (!is_flat && (item.turning.rotate == by_default || item.turning.rotate == any)) {
    item.turning.rotate = upright;
  } else if (!is_flat && item.turning.rotate == listed) {
    item.turning.vertical = {Axis::z};
  }
}

}  // namespace

void Scenario::apply_to(Problem& problem) const {
  if (setting) take_setting(*setting, problem);
  if (objective) problem.objective = *objective;
  if (support) problem.rules.support = *support;
  if (gap) problem.rules.gap = {*gap};
  if (!rotate) return;
  for (Item& item : problem.items) restrict_turning(*rotate, item);
}

std::string Scenario::fingerprint() const {
  JsonObject object;
  object.add("name", name).add("support", support).add("gap", gap).add("setting", setting ? to_json(*setting) : "");
  object.add("objective", objective ? to_string(*objective) : "");
  object.add("rotate", static_cast<int>(rotate.value_or(Turning::Rotate::by_default)));
  for (const std::string& value : containers) {
    struct stat file {};
    const bool is_file = ::stat(value.c_str(), &file) == 0 && S_ISREG(file.st_mode);
    object.add("container", is_file ? read_file(value) : value);
  }
  return object.text().text;
}

Scenario parse_scenario(const std::string& text, const Scenario& base) {
  Scenario scenario = base;
  scenario.name = text;
  scenario.containers.clear();
  try {
    for (const std::string& pair : list::split(text, ",")) {
      const std::size_t equals = pair.find('=');
      if (equals == std::string::npos) throw InputError(in_quotes(pair) + " is not KEY=VALUE, as in container=40hc");
      set_key(pair.substr(0, equals), pair.substr(equals + 1), scenario);
    }
    if (scenario.setting && !scenario.containers.empty()) throw InputError("give either from or container");
  } catch (const InputError& error) {
    throw InputError(fmt::format("--scenario {}: {}", in_quotes(text), error.what()));
  }
  if (scenario.containers.empty()) scenario.containers = base.containers;
  return scenario;
}

}  // namespace stowkit::batch
