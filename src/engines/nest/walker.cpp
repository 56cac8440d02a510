#include "engines/nest/walker.hpp"

#include "engines/nest/phi/compaction.hpp"

namespace stowkit::nest {
extern long stats[16];
namespace {

TUNE(kBoldCut, 0.04F);
TUNE(kMostCut, 0.5F);
TUNE(kTryMiss, 1.0F);
TUNE(kReaim, 1e9F);

}  // namespace

Walker::Walker(const Catalog& catalog, const flat::Load& start, int axis, double enough, Random random)
    : catalog_(catalog),
      axis_(axis),
      enough_(enough),
      best_(start),
      separator_(catalog, start, 0, random),
      bold_cut_(kBoldCut) {}

void Walker::adopt(const flat::Load& load) {
  best_ = load;
  aimed_ = false;
}

/// The parts beyond a random line move in by what is cut off.
void Walker::aim(double cut) {
  Board& board = separator_.board();
  cut_ = cut;
  least_tried_loss_ = kFar;
  flat::Point size = best_.size;
  size[axis_] = std::max(enough_, length() - std::min(cut * length(), kMostCut * catalog_.unit()));
  board.resize(size);
  Spots spots = board.spots_of(best_);
  const double line = separator_.random().real(0, board.room().high[axis_]);
  for (int part = 0; part < board.parts(); ++part) {
    if (board.is_movable(part) && spots[part].at[axis_] > line) {
      spots[part].at[axis_] -= static_cast<float>((length() - size[axis_]) / catalog_.unit());
    }
  }
  aimed_ = separator_.start_from(spots);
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

void Walker::run(Budget& budget, Work work, double cut) {
  const Work until = budget.spent() + work;
  while (!is_done() && budget.spent() < until && !budget.exhausted()) {
    if (!aimed_ || separator_.failures() >= kReaim) aim(std::max(cut, bold_cut_));
    if (!aimed_) {
      done_ = bold_cut_ <= cut;
      bold_cut_ /= 2;
      continue;
    }
    if (separator_.attempt(budget)) {
      ++stats[10];
      if (!harvest(budget, flat::kEndless)) aimed_ = false, ++stats[11];
      continue;
    }
    const float loss = separator_.board().loss();
    if (loss < kTryMiss * least_tried_loss_) {
      least_tried_loss_ = std::min(least_tried_loss_, loss);
      if (harvest(budget, length())) ++stats[12];
    }
    if (bold_cut_ > cut) bold_cut_ /= 2, aimed_ = false;
    if (cut < 0.7 * cut_) aimed_ = false;
  }
}

}  // namespace stowkit::nest
