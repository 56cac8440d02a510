// Where the problems of a batch come from.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "batch/input/text_stream.hpp"
#include "stowkit/io.hpp"

namespace stowkit::batch {

/// One problem of a batch, cut out of the input but not yet read.
struct Job {
  std::string name;       ///< where it is known without reading
  std::int64_t line = 0;  ///< or row; 0 for a whole file
  std::uint64_t digest = 0;
  /// Reads it by one of the source's `readings`. Safe from any thread while the source lives. Throws InputError.
  std::function<Problem(std::size_t reading)> read;
};

struct Source {
  /// Nothing at the end. One thread calls it at a time. Throws InputError for a fault of the whole input.
  std::function<std::optional<Job>()> next;
  /// These two are unknown for JSON Lines from a pipe.
  std::optional<std::int64_t> count;
  std::optional<std::uint64_t> digest;
};

/// There is at least one, and they differ only in their containers and listeners.
using Readings = std::vector<ReadOptions>;

/// A job for each line that is not blank, as soon as it arrives.
Source json_lines_source(TextStream stream, const Readings& readings);

/// A job for each order of a CSV, TSV or XLSX list, which is first read to its end. `order_column` is the text of
/// --order.
Source orders_source(TextStream stream, const std::string& order_column, const Readings& readings);

}  // namespace stowkit::batch
