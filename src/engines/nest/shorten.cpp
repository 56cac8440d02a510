#include "engines/nest/shorten.hpp"

#include "engines/nest/phi/compaction.hpp"
#include "engines/nest/walker.hpp"
#include "search/parallel.hpp"

namespace stowkit::nest {
namespace {

TUNE(kFirstCut, 0.005F);
TUNE(kLastCut, 0.001F);
TUNE(kWalkers, 2);
TUNE(kMerge, 0.5F);
TUNE(kRounds, 50);
constexpr double kPolishShare = 0.02;

}  // namespace

flat::Load shortened(const Catalog& catalog, const flat::Load& start, int axis, double enough, Budget& budget,
                     std::uint64_t seed, const std::function<void(const flat::Load&)>& on_better) {
  flat::Load best = start;
  const auto offer = [&](const flat::Load& load) {
    if (load.size[axis] >= best.size[axis]) return;
    best = load;
    if (on_better) on_better(best);
  };
  enough = std::max(enough, catalog.model().sheets[start.sheet].least_size[axis]);
  const bool is_coarse =
      std::ranges::any_of(start.puts, [&](const flat::Put& put) { return catalog.form(put.part).excess > 0; });
  Budget search = budget.share(is_coarse ? 1 - kPolishShare : 1);
  const double seconds = search.seconds_left();
  std::vector<std::unique_ptr<Walker>> walkers;
  for (int i = 0; i < kWalkers; ++i)
    walkers.push_back(std::make_unique<Walker>(catalog, start, axis, enough, Random(seed, i)));
  const int count = static_cast<int>(walkers.size());
  while (!search.exhausted() && std::ranges::none_of(walkers, &Walker::is_done)) {
    const double progress = 1 - search.seconds_left() / seconds;
    const double cut = kFirstCut * std::pow(kLastCut / kFirstCut, progress);
    const auto work = static_cast<Work>(seconds / kRounds / count * kWorkPerSecond);
    std::vector<Budget> slices;
    for (int i = 0; i < count; ++i) slices.push_back(search.slice_work(search.work_left() / count + 1));
    parallel_for(count, [&](int i, int) { walkers[i]->run(slices[i], work, cut); });
    for (const auto& walker : walkers) offer(walker->best());
    for (const auto& walker : walkers) {
      if (progress > kMerge && walker->length() > best.size[axis]) walker->adopt(best);
    }
  }
  if (const auto polished = compacted(catalog, Detail::exact, best, {axis == 0, axis == 1}, budget)) offer(*polished);
  return best;
}

}  // namespace stowkit::nest
