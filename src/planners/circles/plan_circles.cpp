#include "planners/circles/plan_circles.hpp"

#include <fmt/core.h>

#include <set>

#include "engines/circles/circles.hpp"
#include "flat/outline.hpp"
#include "flat/permits.hpp"
#include "flat/room.hpp"
#include "flat/to_plan.hpp"
#include "flat/usable_area.hpp"
#include "planners/sheets/sheets.hpp"

namespace stowkit::circles {
namespace {

using Loads = std::vector<flat::Load>;

constexpr double kFirstRoundSeconds = 0.02;
constexpr double kFirstSecondsPerCopy = 0.001;
constexpr double kRoundGrowth = 1.3;
/// A sheet is offered parts of this many times its area.
constexpr double kOfferedArea = 1.5;
constexpr std::size_t kMostOffered = 20'000;
constexpr double kFirstDensity = 0.4;
constexpr double kLargestShrink = 0.08;

/// Runs the pipeline again and again, in ever longer rounds, and keeps the best plan.
class CirclesPlanner {
 public:
  CirclesPlanner(const flat::Model& model, const Options& options, Budget::Clock::time_point start)
      : model_(model),
        options_(options),
        start_(start),
        packer_(model),
        random_(options.seed),
        outcome_(flat::bound_sheets(model)) {}

  flat::Outcome run(Budget& budget) {
    outcome_.method = "circles";
    if (outcome_.proof || !flat::fixed_parts_are_in_order(model_, options_)) return outcome_;
    consider({});
    double seconds = kFirstRoundSeconds;
    for (const flat::Part& part : model_.parts)
      seconds += kFirstSecondsPerCopy * std::min<double>(part.count, kMostOffered);
    for (; !budget.exhausted() && !is_settled(); ++round_) {
      Budget slice = budget.slice(seconds);
      slice.spend(100'000 + 5'000 * std::ssize(model_.parts));
      const bool is_better = model_.objective == Objective::min_size ? shrink(slice) : consider(fill_sheets(slice));
      if (!is_better) seconds = std::min(seconds * (outcome_.loads ? kRoundGrowth : 2), 1e6);
    }
    return outcome_;
  }

 private:
  bool minimizes() const { return flat::minimizes(model_.objective); }

  bool is_settled() const {
    if (!outcome_.loads || !outcome_.bound) return false;
    return flat::meets_bound(model_.objective, flat::value_of(model_, *outcome_.loads), *outcome_.bound);
  }

  std::vector<int> copies_left(const Loads& loads) const {
    std::vector<int> left;
    for (const flat::Part& part : model_.parts) left.push_back(part.count);
    for (const flat::Load& load : loads) {
      for (const flat::Put& put : load.puts) --left[put.part];
    }
    return left;
  }

  bool is_complete(const Loads& loads) const {
    const std::vector<int> left = copies_left(loads);
    for (std::size_t i = 0; i < left.size(); ++i) {
      if (model_.parts[i].count - left[i] < required_copies(model_.parts[i])) return false;
    }
    return true;
  }

  bool consider(const Loads& loads) {
    if (!is_complete(loads)) return false;
    const double value = flat::value_of(model_, loads);
    if (outcome_.loads && (value - flat::value_of(model_, *outcome_.loads)) * (minimizes() ? -1 : 1) <= 0) return false;
    outcome_.loads = loads;
    const double seconds = std::chrono::duration<double>(Budget::Clock::now() - start_).count();
    if (options_.on_progress) options_.on_progress({seconds, value, outcome_.bound});
    return true;
  }

  flat::Load fixed_load(int sheet) const {
    flat::Load load{sheet, model_.sheets[sheet].most_size, {}};
    for (int i = 0; i < std::ssize(model_.parts); ++i) {
      const std::optional<flat::Part::Fixed>& fixed = model_.parts[i].fixed;
      if (fixed && fixed->sheet == sheet) load.puts.push_back({i, fixed->pose, true});
    }
    return load;
  }

  bool is_kept_apart(int class_index, const std::set<int>& aboard) const {
    return std::ranges::any_of(model_.segregate, [&](const std::vector<int>& classes) {
      const auto is_other = [&](int other) { return other != class_index && aboard.contains(other); };
      return std::ranges::count(classes, class_index) > 0 && std::ranges::any_of(classes, is_other);
    });
  }

  /// Required parts first, then by gain for the room taken, the larger first; after the first round with some noise.
  std::vector<int> wanted_order() {
    std::vector<std::tuple<bool, double, int>> ranked;
    for (int i = 0; i < std::ssize(model_.parts); ++i) {
      const flat::Part& part = model_.parts[i];
      const double worth = gain_of(model_, part) / std::pow(part.area, 0.8);
      ranked.emplace_back(!part.required, -worth * (round_ == 0 ? 1 : random_.real(0.5, 1.5)), i);
    }
    std::ranges::sort(ranked);
    std::vector<int> order;
    for (const auto& entry : ranked) order.push_back(std::get<int>(entry));
    return order;
  }

  /// Copies that may all join the load, by the sheet's mass limit and the classes.
  std::vector<int> offer_for(const flat::Load& load, const std::vector<int>& left) {
    const flat::Sheet& sheet = model_.sheets[load.sheet];
    double room = kOfferedArea * flat::usable_area(sheet, load.size);
    double mass = 0;
    std::set<int> classes;
    for (const flat::Put& put : load.puts) {
      mass += model_.parts[put.part].mass;
      classes.insert(model_.parts[put.part].class_index);
    }
    std::vector<int> offered;
    for (const int index : wanted_order()) {
      const flat::Part& part = model_.parts[index];
      if (left[index] <= 0 || room <= 0 || is_kept_apart(part.class_index, classes) ||
          !may_go_on(model_, part, load.sheet))
        continue;
      for (int copy = 0; copy < left[index] && room > 0 && offered.size() < kMostOffered; ++copy) {
        if (!flat::is_within_limit(mass + part.mass, most_mass(sheet))) break;
        offered.push_back(index);
        mass += part.mass;
        room -= part.area;
        classes.insert(part.class_index);
      }
    }
    return offered;
  }

  /// Sheets with fixed parts first, then the cheapest for their area; after the first round with some noise.
  std::vector<int> sheet_order() {
    std::vector<std::tuple<bool, double, int>> ranked;
    for (int i = 0; i < std::ssize(model_.sheets); ++i) {
      const flat::Sheet& sheet = model_.sheets[i];
      const double price = (minimizes() ? sheet.cost : 1) / most_area(model_, sheet);
      if (sheet.count > 0)
        ranked.emplace_back(fixed_load(i).puts.empty(), price * (round_ == 0 ? 1 : random_.real(0.5, 1.5)), i);
    }
    std::ranges::sort(ranked);
    std::vector<int> order;
    for (const auto& entry : ranked) order.push_back(std::get<int>(entry));
    return order;
  }

  /// Fills one sheet after another. A sheet's share of the time is its share of the area that is left.
  Loads fill_sheets(Budget& budget) {
    Loads loads;
    std::vector<int> left;
    for (const flat::Part& part : model_.parts) left.push_back(part.count - (part.fixed ? 1 : 0));
    const std::vector<int> order = sheet_order();
    for (const int sheet : order) {
      for (int copy = 0; copy < model_.sheets[sheet].count && !budget.exhausted(); ++copy) {
        flat::Load start = fixed_load(sheet);
        if (copy > 0) start.puts.clear();
        double area = 0;
        for (std::size_t i = 0; i < left.size(); ++i) area += left[i] * model_.parts[i].area;
        const bool is_last = sheet == order.back() && copy + 1 == model_.sheets[sheet].count;
        const double share =
            is_last ? 1 : 0.5 * start.size.x * start.size.y / std::max(area, start.size.x * start.size.y);
        Budget slice = budget.share(share);
        std::optional<flat::Load> load = packer_.fill(start, offer_for(start, left), slice, random_);
        if (!load && !start.puts.empty()) return {};
        if (!load || load->puts.empty()) break;
        for (const flat::Put& put : load->puts) left[put.part] -= put.pinned ? 0 : 1;
        loads.push_back(std::move(*load));
      }
    }
    return loads;
  }

  static flat::Point size_for(const flat::Sheet& sheet, double area, double ratio) {
    const auto side = [&](int k, double length) { return std::clamp(length, sheet.least_size[k], sheet.most_size[k]); };
    const double y = side(1, area / side(0, std::sqrt(area * ratio)));
    return {side(0, area / y), y};
  }

  /// A size that is smaller than the best, or else roomier with each round.
  flat::Point next_size(const flat::Load& fixed) {
    const flat::Sheet& sheet = model_.sheets[fixed.sheet];
    if (outcome_.loads) {
      const flat::Point best = outcome_.loads->front().size;
      const double shrink = random_.real(0.1, 1) * kLargestShrink;
      return size_for(sheet, best.x * best.y * (1 - shrink), best.x / best.y * random_.real(1 - shrink, 1 + shrink));
    }
    double area = 0;
    double longest = 0;
    for (const flat::Part& part : model_.parts) {
      const flat::Point size = bounds_of(part.shape.outline).grown(model_.gap / 2).size();
      area += part.count * std::max(part.area / kFirstDensity, size.x * size.y);
      if (part.count > 0) longest = std::max(longest, length_of(size));
    }
    flat::Point size = size_for(sheet, area * std::min(std::pow(1.2, round_), 100.0), 1);
    flat::Rect needed{{}, {longest, longest}};
    for (const flat::Put& put : fixed.puts)
      needed.include(bounds_of(posed(model_.parts[put.part].shape.outline, put.pose)).high);
    for (const int k : {0, 1})
      size[k] = std::min(std::max(size[k], needed.high[k]) + 2 * model_.margin, sheet.most_size[k]);
    return size;
  }

  /// Every other round starts afresh. The rest take out what a smaller sheet cuts off, and put it into holes.
  bool shrink(Budget& budget) {
    const bool is_fresh = !outcome_.loads || round_ % 2 == 1;
    const std::vector<int> sheets = sheet_order();
    if (sheets.empty()) return false;
    flat::Load start = is_fresh ? fixed_load(sheets[round_ / 2 % sheets.size()]) : outcome_.loads->front();
    start.size = next_size(start);
    std::erase_if(start.puts, [&](const flat::Put& put) {
      const flat::Point high = bounds_of(posed(model_.parts[put.part].shape.outline, put.pose)).high;
      return !put.pinned && std::max(high.x - start.size.x, high.y - start.size.y) > -model_.margin;
    });
    std::vector<int> left = copies_left({start});
    for (std::size_t i = 0; i < left.size(); ++i) {
      if (model_.parts[i].fixed && model_.parts[i].fixed->sheet != start.sheet) return false;
    }
    const std::vector<int> offered = offer_for(start, left);
    Budget slice = budget.share(0.8);
    const std::optional<flat::Load> load =
        is_fresh ? packer_.fill(start, offered, slice, random_) : packer_.fill_holes(start, offered, slice, random_);
    return load && is_complete({*load}) && consider({packer_.tighten(*load, budget)});
  }

  const flat::Model& model_;
  const Options& options_;
  Budget::Clock::time_point start_;
  Packer packer_;
  Random random_;
  flat::Outcome outcome_;
  std::size_t round_ = 0;
};

}  // namespace

std::string unhandled(const flat::Model& model, const Options& options) {
  if (options.start) return "a start plan";
  std::int64_t sheets = 0;
  std::size_t vertices = 0;
  for (const flat::Sheet& sheet : model.sheets) {
    sheets += sheet.count;
    if (sheet.shape) vertices = std::max(vertices, vertex_count(*sheet.shape));
  }
  for (const flat::Part& part : model.parts) {
    if (part.group >= 0 && sheets > 1 && model.objective != Objective::min_size) return "\"group\" on several sheets";
    vertices = std::max(vertices, vertex_count(part.shape));
  }
  return vertices > kMostVertices ? fmt::format("a shape of more than {} vertices", kMostVertices) : "";
}

flat::Outcome plan_circles(const flat::Model& model, const Options& options, Budget& budget,
                           Budget::Clock::time_point start) {
  return CirclesPlanner(model, options, start).run(budget);
}

}  // namespace stowkit::circles
