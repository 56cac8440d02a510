#include "engines/nest/phi/compaction.hpp"

#include "engines/nest/phi/linearisation.hpp"

namespace stowkit::nest {
extern long stats[16];
namespace {

TUNE(kTrust, 0.04F);
TUNE(kTurningTrust, 0.02F);
TUNE(kStall, 0.25F);
constexpr double kLeastGain = 1e-4;
constexpr int kMostSteps = 60;
/// Steps that neither shorten the load nor halve its overlap.
constexpr int kMostIdleSteps = 3;

}  // namespace

/// Sliding is linear, so each step leaves a valid load. Turning leaves an error in the square of the step, so the steps
/// shrink once they gain little, until the error is gone.
std::optional<flat::Load> compacted(const Catalog& catalog, Detail detail, const flat::Load& start, FreeSides sides,
                                    Budget& budget, double worth) {
  ++stats[5];
  Linearisation state(catalog, detail, start, sides);
  const bool shortens = sides.x || sides.y;
  const double hurry_below = budget.seconds_left() / 3;
  // Without a side to shorten, angles stay as they are if sliding will do.
  bool turning = shortens && state.can_turn();
  double trust = turning ? kTurningTrust : shortens ? kTrust : 10 * kSlight;
  double breach = state.prepare(trust, turning, budget);
  std::optional<flat::Load> best;
  double best_length = flat::kEndless;
  bool gaining = shortens;
  for (int steps = 0, idle = 0;; ++steps) {
    const double length = state.length();
    if (breach <= state.tolerance()) {
      if (length < best_length) best = state.load(), best_length = length;
      if (!gaining) break;
    }
    if (steps == kMostSteps || idle == kMostIdleSteps || breach == flat::kEndless) break;
    if (!state.step(turning && trust > 1e-4 ? 1e-5 : 1e-10, budget)) break;
    const double gain = length - state.length();
    // A step that had overlap to remove says little about the next.
    const bool repaired = steps == 0 && breach > 2 * kSlight;
    gaining = shortens && (gain > (turning ? kStall * trust : kLeastGain) || repaired) && steps < kMostSteps - 8 &&
              budget.seconds_left() > hurry_below;
    if (shortens && state.length() - 3 * std::max(gain, repaired ? breach : 0.0) > worth / catalog.unit()) break;
    if (turning && shortens && !gaining) trust /= 8;
    const double before = breach;
    breach = state.prepare(trust, turning, budget);
    if (breach <= state.tolerance()) continue;
    const bool stuck = !gaining && breach > before / 2;
    idle += stuck ? 1 : 0;
    const double needed =
        shortens ? std::min<double>(4 * breach, kTurningTrust) : std::min<double>(10 * breach, kTrust);
    const bool starts_turning = !turning && state.can_turn();
    if (starts_turning || (turning && (shortens ? needed > trust : true))) {
      turning = true;
      trust = needed;
      state.prepare(trust, turning, budget);
    }
  }
  return best;
}

}  // namespace stowkit::nest
