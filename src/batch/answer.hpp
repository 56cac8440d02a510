// Solving one problem of a batch, and the line that says how it went.
#pragma once

#include "batch/input/source.hpp"
#include "batch/scenario.hpp"
#include "stowkit/solve.hpp"

namespace stowkit::batch {

/// Sums over answers. The members have no padding between them, since a journal holds their bytes.
struct Tally {
  std::int64_t problems = 0;
  std::int64_t planned = 0;  ///< with a valid plan
  std::int64_t optimal = 0;
  std::int64_t infeasible = 0;
  std::int64_t errors = 0;
  std::int64_t bounded = 0;  ///< planned, and with a bound
  std::int64_t containers = 0;
  std::int64_t placed = 0;
  std::int64_t unplaced = 0;
  double utilization = 0;
  double value = 0;
  double bound = 0;

  Tally& operator+=(const Tally& other);
};

struct Answer {
  std::string name;
  std::int64_t line = 0;
  std::string scenario;
  std::optional<Plan> plan;
  std::string error;  ///< in place of a plan
  std::vector<std::string> warnings;

  Tally tally() const;
};

/// With no limit in `options`, the problem gets a work limit: by its size if `is_order`. Bad input and faults become
/// the answer's error.
Answer answer_job(const Job& job, std::size_t reading, const Scenario& scenario, Options options, bool is_order);

/// Each is one line, with its end.
std::string json_line(const Answer& answer);
std::string csv_line(const Answer& answer);
std::string csv_header();

}  // namespace stowkit::batch
