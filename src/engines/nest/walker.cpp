#include "engines/nest/walker.hpp"

#include "engines/nest/phi/compaction.hpp"

namespace stowkit::nest {
extern long stats[16];
namespace {

/// In the catalog's unit.
TUNE(kMostCut, 0.5F);
TUNE(kCrowdCut, 0.15F);
/// A miss within this factor of the least loss is compacted, since it may be short enough with the overlap taken out.
TUNE(kPromisingMiss, 1.5F);
/// The aim is renewed when the cut asked for has fallen to this share of it.
constexpr double kStaleAim = 0.7;

}  // namespace

Walker::Walker(const Catalog& catalog, const flat::Load& start, int axis, double enough, double bold_cut, Random random)
    : catalog_(catalog),
      axis_(axis),
      enough_(enough),
      best_(start),
      separator_(catalog, start, 0, random),
      bold_cut_(bold_cut) {
  // With slack, a load without collisions is valid as it stands.
  if (is_crowded()) separator_.board().set_slack(2 * kSlight);
}

void Walker::adopt(const flat::Load& load) {
  best_ = load;
  aimed_ = false;
}

/// The parts beyond a random line move in by what is cut off.
void Walker::aim(double cut) {
  Board& board = separator_.board();
  cut_ = cut;
  least_loss_ = kFar;
  const double most = is_crowded() ? kCrowdCut * separator_.random().real(0.2, 1) : kMostCut;
  flat::Point size = best_.size;
  size[axis_] = std::max(enough_, length() - std::min(cut * length(), most * catalog_.unit()));
  board.resize(size);
  Spots spots = board.spots_of(best_);
  const double line = separator_.random().real(0, board.room().high[axis_]);
  for (int part = 0; part < board.parts(); ++part) {
    if (board.is_movable(part) && spots[part].at[axis_] > line) {
      spots[part].at[axis_] -= static_cast<float>((length() - size[axis_]) / catalog_.unit());
    }
  }
  aimed_ = board.holds_pinned_parts() && separator_.start_from(spots);
}

bool Walker::harvest(Budget& budget, double worth) {
  const Work before = budget.spent();
  const std::optional<flat::Load> load =
      compacted(catalog_, Detail::coarse, separator_.board().load(), {axis_ == 0, axis_ == 1}, budget, worth);
  stats[9] += budget.spent() - before;
  if (!load || load->size[axis_] >= length() * (1 - 1e-6)) return false;
  adopt(*load);
  return true;
}

void Walker::after_miss(Budget& whole, double cut) {
  if (is_crowded()) {
    aimed_ = false;
    return;
  }
  const float loss = separator_.board().loss();
  if (loss < kPromisingMiss * least_loss_) {
    least_loss_ = std::min(least_loss_, loss);
    if (harvest(whole, length())) {
      ++stats[12];
      return;
    }
  }
  if (bold_cut_ > cut) bold_cut_ /= 2, aimed_ = false;
  if (cut < kStaleAim * cut_) aimed_ = false;
}

void Walker::run(Budget& turn, Budget& whole, double cut) {
  while (!is_done() && !turn.exhausted() && !whole.exhausted()) {
    if (!aimed_) aim(std::max(cut, bold_cut_));
    if (!aimed_) {
      done_ = bold_cut_ <= cut;
      bold_cut_ /= 2;
      continue;
    }
    const Separator::Result result = separator_.attempt(turn);
    if (result == Separator::Result::missed) after_miss(whole, cut);
    if (result != Separator::Result::parted) continue;
    ++stats[10];
    if (is_crowded()) {
      adopt(separator_.board().load());
    } else if (!harvest(whole, flat::kEndless)) {
      aimed_ = false, ++stats[11];
    }
  }
}

}  // namespace stowkit::nest
