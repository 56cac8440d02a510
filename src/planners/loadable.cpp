#include "planners/loadable.hpp"

#include "planners/excerpt.hpp"
#include "search/loading_order.hpp"
#include "search/parallel.hpp"
#include "search/settle.hpp"

namespace stowkit {
namespace {

/// Fewer puts are done sooner than threads are started.
constexpr std::size_t kPutsWorthThreads = 500;

/// Offers just what the load holds, in the lots that `lot_of` names. Unlike `make_task` it looks at no other cargo.
template <class LotOf>
Task task_of(const Model& model, const Load& load, std::size_t lots, LotOf lot_of) {
  Task task{&model, model.holds[load.hold].resized(load.size), model.rules, std::vector<Lot>(lots), {}};
  for (const Put& put : load.layout.puts) {
    Lot& lot = task.lots[lot_of(put.cargo)];
    if (lot.count++ == 0) lot.poses = {put.pose};
    const std::optional<Cargo::Fixed>& fixed = task.cargo(put.cargo).fixed;
    if (fixed && fixed->hold == load.hold && fixed->pose == put.pose && fixed->at == put.at) task.fixed.push_back(put);
  }
  return task;
}

void settle_and_sort(const Task& task, bool may_move, Layout& layout) {
  if (may_move && task.hold.slots.empty()) settle(task, layout);
  sort_for_loading(task, layout);
}

void make_load_loadable(const Model& model, bool may_move, Load& load) {
  if (!Excerpt::pays_for(model)) {
    return settle_and_sort(task_of(model, load, model.cargo.size(), std::identity()), may_move, load.layout);
  }
  const std::vector<int> kinds = kinds_among(load.layout.puts, {});
  const auto lot_of = [&](int cargo) { return std::ranges::lower_bound(kinds, cargo) - kinds.begin(); };
  const Excerpt excerpt(task_of(model, load, kinds.size(), lot_of), kinds);
  excerpt.take_in(load.layout.puts);
  settle_and_sort(excerpt.task(), may_move, load.layout);
  excerpt.give_back(load.layout.puts);
}

}  // namespace

void make_loadable(const Model& model, bool may_move, std::vector<Load>& loads) {
  std::erase_if(loads, [](const Load& load) { return load.layout.puts.empty(); });
  std::size_t puts = 0;
  for (const Load& load : loads) puts += load.layout.puts.size();
  if (puts < kPutsWorthThreads) {
    for (Load& load : loads) make_load_loadable(model, may_move, load);
  } else {
    parallel_for(static_cast<int>(loads.size()), [&](int i, int) { make_load_loadable(model, may_move, loads[i]); });
  }
}

}  // namespace stowkit
