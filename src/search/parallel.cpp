#include "search/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <optional>
#include <utility>
#ifdef __SANITIZE_THREAD__
#include <future>
#include <vector>
#endif

namespace stowkit {
namespace {

/// The threads of one `with_threads`. They are sent for only once there is work to share, since that takes longer than
/// solving a small problem does.
class Team {
 public:
  explicit Team(int threads) : size_(threads > 0 ? threads : tbb::info::default_concurrency()) {}

  int size() const { return size_; }

  void execute(const std::function<void()>& job) {
    if (!arena_) {
      if (size_ > tbb::info::default_concurrency())
        beyond_cores_.emplace(tbb::global_control::max_allowed_parallelism, size_);
      arena_.emplace(size_);
    }
    arena_->execute(job);
  }

 private:
  int size_;
  std::optional<tbb::global_control> beyond_cores_;
  std::optional<tbb::task_arena> arena_;
};

/// Null on a thread that is in an arena already.
thread_local Team* waiting_team = nullptr;

class TeamScope {
 public:
  explicit TeamScope(Team* team) : outer_(std::exchange(waiting_team, team)) {}
  TeamScope(const TeamScope&) = delete;
  TeamScope& operator=(const TeamScope&) = delete;
  ~TeamScope() { waiting_team = outer_; }

 private:
  Team* outer_;
};

#ifdef __SANITIZE_THREAD__
/// ThreadSanitizer cannot see how oneTBB hands work over, so under it the workers are plain threads.
void run_workers(int workers, const std::function<void(int worker)>& work_as) {
  std::vector<std::future<void>> others;
  for (int worker = 1; worker < workers; ++worker) {
    others.push_back(std::async(std::launch::async, [&, worker, team = waiting_team] {
      const TeamScope scope(team);
      work_as(worker);
    }));
  }
  work_as(0);
  for (std::future<void>& other : others) other.get();
}
#else
/// Calls `work_as` for each worker, side by side.
void run_workers(int workers, const std::function<void(int worker)>& work_as) {
  if (Team* team = waiting_team) {
    const TeamScope in_arena(nullptr);
    team->execute([&] { run_workers(workers, work_as); });
    return;
  }
  // Isolation keeps a waiting thread from taking up an outer job, which could hold this call for long.
  tbb::this_task_arena::isolate([&] {
    tbb::task_group group;
    for (int worker = 1; worker < workers; ++worker) group.run([&, worker] { work_as(worker); });
    group.run_and_wait([&] { work_as(0); });
  });
}
#endif

}  // namespace

void with_threads(int threads, const std::function<void()>& job) {
  Team team(threads);
  const TeamScope scope(&team);
  job();
}

int worker_count() { return waiting_team != nullptr ? waiting_team->size() : tbb::this_task_arena::max_concurrency(); }

void parallel_for(int count, const std::function<void(int index, int worker)>& job) {
  std::atomic<int> next = 0;
  const auto work_as = [&](int worker) {
    for (int index = next++; index < count; index = next++) job(index, worker);
  };
  const int workers = std::min(count, worker_count());
  if (workers <= 1) {
    work_as(0);
  } else {
    run_workers(workers, work_as);
  }
}

}  // namespace stowkit
