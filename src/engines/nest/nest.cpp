#include "engines/nest/nest.hpp"

#include "engines/nest/phi/compaction.hpp"
#include "engines/nest/separator.hpp"
#include "engines/nest/shorten.hpp"

namespace stowkit::nest {

Nester::Nester(const flat::Model& model) : catalog_(std::make_unique<Catalog>(model)) {}

Nester::~Nester() = default;

Attempt Nester::fit(const flat::Load& start, const std::vector<int>& added, Budget& budget, std::uint64_t seed) const {
  /// A miss this near may be an exact fit, or one that only the true outlines allow.
  constexpr float kNearMiss = 0.6F;
  flat::Load load = start;
  for (const int part : added) load.puts.push_back({part});
  for (const flat::Put& put : load.puts) {
    if (budget.interrupted()) return {load, false, kFar};
    catalog_->form(put.part);
  }
  const int waiting = static_cast<int>(added.size());
  Separator separator(*catalog_, load, waiting, Random(seed));
  Board& board = separator.board();
  if (!separator.insert_waiting(waiting, budget) || !separator.start_from(Spots(board.spots()))) {
    return {load, false, flat::kEndless};
  }
  float least_loss = kNearMiss;
  bool roomy = false;
  do {
    const bool parted = separator.attempt(budget);
    if (parted || board.loss() < least_loss) {
      least_loss = parted ? least_loss : board.loss();
      if (std::optional<flat::Load> valid = compact(board.load(), {}, budget)) return {std::move(*valid), true, 0};
    }
    // Slight overlaps added up to a jam; with some slack there are none.
    if (parted || roomy) {
      roomy = parted && !roomy;
      board.set_slack(roomy ? 2 * kSlight : 0);
      separator.start_from(Spots(board.spots()));
      budget.spend(1000);
    }
  } while (!budget.exhausted());
  separator.show_best();
  return {board.load(), false, board.loss() * catalog_->unit()};
}

flat::Load Nester::shorten(const flat::Load& start, int axis, double enough, Budget& budget, std::uint64_t seed,
                           const std::function<void(const flat::Load&)>& on_better) const {
  return shortened(*catalog_, start, axis, enough, budget, seed, on_better);
}

std::optional<flat::Load> Nester::compact(const flat::Load& start, FreeSides sides, Budget& budget) const {
  return compacted(*catalog_, Detail::exact, start, sides, budget);
}

}  // namespace stowkit::nest
