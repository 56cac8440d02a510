#include "batch/in_order.hpp"

#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

namespace stowkit::batch {
namespace {

constexpr std::size_t kWaitingBytesPerThread = 1U << 18U;
constexpr std::size_t kBytesPerDelivery = 256;

class Relay {
 public:
  Relay(int threads, const std::function<Step()>& next, std::atomic<bool>& stop)
      : threads_(threads), next_(next), stop_(stop) {}

  void work() {
    try {
      while (take_step()) continue;
    } catch (...) {
      const std::lock_guard lock(output_mutex_);
      if (!failure_) failure_ = std::current_exception();
      stop_ = true;
    }
    // A thread that waits for room does so behind a running step, so it is always woken.
    const std::lock_guard lock(output_mutex_);
    room_.notify_all();
  }

  void pass_on_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  bool has_room() const { return waiting_.size() < threads_ || waiting_bytes_ < threads_ * kWaitingBytesPerThread; }

  bool take_step() {
    {
      std::unique_lock lock(output_mutex_);
      room_.wait(lock, [this] { return stop_ || has_room(); });
    }
    std::unique_lock input(input_mutex_);
    const Step step = stop_ ? Step() : next_();
    const std::uint64_t turn = taken_++;
    input.unlock();
    if (!step) return false;
    Delivery delivery = step();
    if (stop_) return false;
    deliver_in_turn(turn, std::move(delivery));
    return true;
  }

  void deliver_in_turn(std::uint64_t turn, Delivery delivery) {
    const std::lock_guard lock(output_mutex_);
    waiting_bytes_ += delivery.bytes + kBytesPerDelivery;
    waiting_.emplace(turn, std::move(delivery));
    while (!waiting_.empty() && waiting_.begin()->first == delivered_) {
      const Delivery due = std::move(waiting_.extract(waiting_.begin()).mapped());
      waiting_bytes_ -= due.bytes + kBytesPerDelivery;
      due.deliver();
      ++delivered_;
    }
    room_.notify_all();
  }

  std::size_t threads_;
  const std::function<Step()>& next_;
  std::atomic<bool>& stop_;

  std::mutex input_mutex_;
  std::uint64_t taken_ = 0;

  std::mutex output_mutex_;
  std::condition_variable room_;
  std::map<std::uint64_t, Delivery> waiting_;
  std::size_t waiting_bytes_ = 0;
  std::uint64_t delivered_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

void run_in_order(int threads, const std::function<Step()>& next, std::atomic<bool>& stop) {
  Relay relay(threads, next, stop);
  {
    std::vector<std::jthread> others;
    for (int i = 1; i < threads; ++i) others.emplace_back([&] { relay.work(); });
    relay.work();
  }
  relay.pass_on_failure();
}

}  // namespace stowkit::batch
