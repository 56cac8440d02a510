#pragma once

#include <functional>
#include <span>
#include <string>

#include "search/budget.hpp"

namespace stowkit::linear {

/// A process that runs one job and writes to its parent. It prints nothing, and dies with this object or its parent.
class ChildProcess {
 public:
  using Send = std::function<void(std::span<const double>)>;

  /// A forked copy of this process. The job runs with no other thread, so it must take no lock that one may have held.
  explicit ChildProcess(const std::function<void(const Send&)>& job);
  /// A program whose `main` calls `serve`, which passes the request to its job.
  ChildProcess(const std::string& program, std::span<const double> request);
  [[noreturn]] static void serve(const std::function<void(std::span<const double> request, const Send&)>& job);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// A child that is silent for a minute is stuck, and a work limit alone would never end it.
  static constexpr int kPatienceMilliseconds = 60'000;

  /// Waits for the next numbers. False if the child has ended or gone silent, or the budget is interrupted.
  bool receive(std::span<double> numbers, const Budget& budget, int patience_milliseconds = kPatienceMilliseconds);
  /// Why `receive` failed though the budget was not interrupted, such as "was ended by signal 9".
  const std::string& fate() const { return fate_; }

 private:
  void reap();

  int pid_ = -1;
  int pipe_ = -1;
  std::string fate_;
};

}  // namespace stowkit::linear
