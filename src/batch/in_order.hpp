#pragma once

#include <atomic>
#include <functional>
#include <string>

namespace stowkit::batch {

/// What a step leaves to be done in its turn, and about how much memory that holds meanwhile.
struct Delivery {
  std::function<void()> deliver;
  std::size_t bytes = 0;
};
using Step = std::function<Delivery()>;

/// Takes steps from `next` until it gives an empty one, runs them on this many threads, and makes their deliveries one
/// at a time in the order of the steps, each as soon as it is due. `next` may block. While a slow step holds up the
/// deliveries, the others go on only within a fixed amount of memory.
/// Once `stop` is set no step begins, and none that is running is delivered. An exception sets it, and is passed on.
void run_in_order(int threads, const std::function<Step()>& next, std::atomic<bool>& stop);

}  // namespace stowkit::batch
