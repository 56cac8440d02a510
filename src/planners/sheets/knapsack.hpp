#pragma once

#include <vector>

namespace stowkit::sheets {

struct Ware {
  double gain = 0;
  double weight = 0;
  double copies = 0;
};

/// No less than the most gain within the capacity: exactly that if a short search ends, and else the gain with
/// fractions of copies allowed.
double knapsack_bound(std::vector<Ware> wares, double capacity);

}  // namespace stowkit::sheets
