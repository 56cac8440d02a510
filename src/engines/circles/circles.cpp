#include "engines/circles/circles.hpp"

#include <map>

#include "check/flat/check_load.hpp"
#include "engines/circles/relaxation.hpp"
#include "engines/circles/tetris.hpp"
#include "search/parallel.hpp"

namespace stowkit::circles {
namespace {

constexpr double kShareForCovers = 0.4;
constexpr std::size_t kMostMoving = 16;
/// To bring a load of covers into balance.
constexpr std::size_t kMostRepaired = 100;
constexpr int kSampledSpots = 24;
constexpr int kSampledPoses = 8;
/// Insertions that run side by side; a fixed number, so that a run repeats at any thread count.
constexpr int kTrials = 4;
/// A part is given up after failing in this many sets of trials.
constexpr int kMostFailures = 40;
/// What the Φ-function step is asked to remove, as a share of a radius.
constexpr double kSlightBreach = 0.004;
constexpr Work kMostWorkOnFinish = 30'000'000;

/// The puts that may move, the nearest to a point first.
std::vector<int> nearest_puts(const flat::Model& model, const flat::Load& load, flat::Point point, std::size_t most) {
  std::vector<std::pair<double, int>> ranked;
  for (int i = 0; i < std::ssize(load.puts); ++i) {
    const flat::Put& put = load.puts[i];
    if (put.pinned) continue;
    ranked.emplace_back(length_of(flat::Motion(put.pose)(centroid_of(model.parts[put.part].shape)) - point), i);
  }
  std::ranges::sort(ranked);
  std::vector<int> puts;
  for (std::size_t i = 0; i < std::min(most, ranked.size()); ++i) puts.push_back(ranked[i].second);
  return puts;
}

double clearance_among(const std::vector<Figure>& figures, flat::Point point, Budget& budget) {
  double least = flat::kEndless;
  Work work = 4 * std::ssize(figures);
  for (const Figure& figure : figures) {
    if (!figure.is_hollow() && length_of(point - figure.pose().translation) - figure.reach() >= least) continue;
    least = std::min(least, figure.clearance_of(point).distance);
    work += 4 * std::ssize(figure.vertices());
  }
  budget.spend(work);
  return least;
}

flat::Pose random_pose(const flat::Part& part, Random& random) {
  const double angle = part.angles.empty() ? random.real(0, 360) : part.angles[random.below(part.angles.size())];
  return {angle, part.may_mirror && random.chance(0.5), {}};
}

/// The part with its largest circle on the emptiest of some spots, at the pose that enters others least.
flat::Put put_in_hole(const flat::Model& model, const flat::Load& load, int part, Budget& budget, Random& random) {
  std::vector<Figure> figures = obstacles_of(model.sheets[load.sheet], load.size);
  for (const flat::Put& put : load.puts) figures.push_back(figure_of(model, put));
  const flat::Rect room = figures.front().bounds();
  flat::Point hole = room.center();
  double widest = -flat::kEndless;
  for (int i = 0; i < kSampledSpots + std::ssize(load.puts) && !budget.exhausted(); ++i) {
    const flat::Point spot{random.real(room.low.x, room.high.x), random.real(room.low.y, room.high.y)};
    if (const double width = clearance_among(figures, spot, budget); width > widest)
      std::tie(widest, hole) = std::pair(width, spot);
  }
  Figure own(model.parts[part].shape);
  own.add_largest_circles();
  const flat::Point middle = own.circles().empty() ? own.bounds().center() : own.circles().front().center;
  flat::Put best{part, random_pose(model.parts[part], random)};
  double least = flat::kEndless;
  for (int i = 0; i < kSampledPoses && !budget.exhausted(); ++i) {
    flat::Pose pose = random_pose(model.parts[part], random);
    pose.translation = hole - flat::Motion(pose).turned(middle);
    own.move_to(pose);
    double depths = 0;
    for (std::size_t v = 0; v < own.vertices().size(); v += own.vertices().size() / 16 + 1) {
      depths += std::max(0.0, -clearance_among(figures, own.vertices()[v], budget));
    }
    if (depths < least) std::tie(least, best.pose) = std::pair(depths, pose);
  }
  return best;
}

}  // namespace

bool Packer::is_valid(const flat::Load& load, Budget& budget) const {
  for (const flat::Put& put : load.puts) budget.spend(2000 + 100 * std::ssize(model_.parts[put.part].shape.outline));
  return flat::first_fault(model_, load).empty();
}

std::optional<flat::Load> Packer::repair(flat::Load load, const std::vector<int>& moving, Budget& budget) const {
  if (relax(model_, load, moving, budget) > kSlightBreach) return std::nullopt;
  if (is_valid(load, budget)) return load;
  flat::Load held = load;
  for (flat::Put& put : held.puts) put.pinned = true;
  for (const int put : moving) held.puts[put].pinned = false;
  Budget slice = budget.slice_work(kMostWorkOnFinish);
  const std::optional<flat::Load> finished = nester_.compact(held, {}, slice);
  if (!finished) return std::nullopt;
  for (const int put : moving) load.puts[put].pose = finished->puts[put].pose;
  return is_valid(load, budget) ? std::optional(load) : std::nullopt;
}

std::optional<flat::Load> Packer::insert(flat::Load load, int part, Budget& budget, Random& random) const {
  const flat::Put put = put_in_hole(model_, load, part, budget, random);
  if (budget.exhausted()) return std::nullopt;
  load.puts.push_back(put);
  const std::vector<int> moving = nearest_puts(model_, load, figure_of(model_, put).pose().translation, kMostMoving);
  return repair(std::move(load), moving, budget);
}

std::optional<flat::Load> Packer::fill_holes(flat::Load load, std::vector<int> offered, Budget& budget,
                                             Random& random) const {
  std::map<int, int> failures;
  while (!offered.empty() && !budget.exhausted()) {
    // Each part gets its turn before any gets another.
    const auto next = std::ranges::min_element(offered, {}, [&](int part) { return failures[part]; });
    if (failures[*next] == kMostFailures) break;
    const std::uint64_t seed = random.next();
    std::vector<Budget> slices(kTrials, budget.slice_work(budget.work_left() / kTrials + 1));
    std::vector<std::optional<flat::Load>> results(kTrials);
    parallel_for(kTrials, [&](int trial, int) {
      Random own(seed, trial);
      if (!slices[trial].exhausted()) results[trial] = insert(load, *next, slices[trial], own);
    });
    const auto found = std::ranges::find_if(results, [](const auto& result) { return result.has_value(); });
    if (found == results.end()) {
      ++failures[*next];
    } else {
      load = std::move(**found);
      offered.erase(next);
    }
  }
  return is_valid(load, budget) ? std::optional(load) : std::nullopt;
}

std::optional<flat::Load> Packer::fill(const flat::Load& start, const std::vector<int>& offered, Budget& budget,
                                       Random& random) const {
  Budget slice = budget.share(kShareForCovers);
  flat::Load load = pack_covers(model_, start, offered, slice, random.next());
  if (!is_valid(load, budget)) {
    const flat::Point middle = bounds_of(model_.sheets[load.sheet], load.size).center();
    load = repair(load, nearest_puts(model_, load, middle, kMostRepaired), budget).value_or(start);
  }
  std::map<int, int> placed;
  for (std::size_t i = start.puts.size(); i < load.puts.size(); ++i) ++placed[load.puts[i].part];
  std::vector<int> left;
  for (const int part : offered) {
    if (placed[part]-- <= 0) left.push_back(part);
  }
  return fill_holes(std::move(load), std::move(left), budget, random);
}

flat::Load Packer::tighten(const flat::Load& load, Budget& budget) const {
  const flat::Sheet& sheet = model_.sheets[load.sheet];
  flat::Load best = load;
  const auto consider = [&](const flat::Load& other) {
    if (other.size.x * other.size.y < best.size.x * best.size.y && is_valid(other, budget)) best = other;
  };
  flat::Rect used;
  for (const flat::Put& put : load.puts) used.include(figure_of(model_, put).bounds().high);
  flat::Load trimmed = load;
  for (const int k : {0, 1})
    trimmed.size[k] = std::clamp(used.high[k] + model_.margin, sheet.least_size[k], load.size[k]);
  consider(trimmed);
  const nest::FreeSides sides{sheet.least_size.x < best.size.x, sheet.least_size.y < best.size.y};
  if (const std::optional<flat::Load> compacted = nester_.compact(best, sides, budget)) consider(*compacted);
  return best;
}

}  // namespace stowkit::circles
