// Plans in the making, and the rules on which parts share a sheet.
#pragma once

#include <set>

#include "planners/sheets/desk.hpp"

namespace stowkit::sheets {

/// Loads that may lack required parts, or be out of balance. They keep every other rule.
struct Draft {
  Loads loads;
  std::vector<int> left;  ///< for each part, the copies in no load
};

Draft draft_of(const flat::Model& model, Loads loads);

/// A load for each sheet that has fixed parts, with those pinned on it.
Loads fixed_loads(const flat::Model& model);

inline flat::Load empty_load(const flat::Model& model, int sheet) { return {sheet, model.sheets[sheet].most_size, {}}; }

double area_on(const flat::Model& model, const flat::Load& load);
/// The area of the required copies that are left.
double missing_area(const flat::Model& model, const Draft& draft);
/// No required copy is left, and every load is balanced.
bool is_complete(const flat::Model& model, const Draft& draft);

/// For each sheet, how many these loads leave unused.
std::vector<int> stock_left(const flat::Model& model, const Loads& loads);
/// For each group, the load that holds some of it, or -1.
std::vector<int> homes_of_groups(const flat::Model& model, const Loads& loads);

/// The parts on one sheet, as far as area, mass and classes go.
class Company {
 public:
  Company(const flat::Model& model, const flat::Load& load);

  /// How many of these copies may join.
  int admits(int part, int copies = 1) const;
  void add(int part, int copies = 1);

 private:
  const flat::Model* model_;
  int sheet_;
  double spare_area_;
  double spare_mass_;
  std::set<int> classes_;
  std::set<int> barred_;
};

}  // namespace stowkit::sheets
