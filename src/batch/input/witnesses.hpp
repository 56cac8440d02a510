#pragma once

#include <vector>

#include "io/list/table.hpp"

namespace stowkit::batch {

/// How a list is read depends on all of its rows: whether a column is ever filled, which answers it gives, and which
/// decimal marks appear. This picks out the few rows that first show each such fact, so that they can stand for all.
class Witnesses {
 public:
  explicit Witnesses(std::size_t columns) : shown_(columns) {}

  bool shows_something_new(const list::Row& row);

 private:
  std::vector<unsigned> shown_;  ///< by column, a bit for each fact
};

}  // namespace stowkit::batch
