#pragma once

#include <string>

#include "check/faults.hpp"
#include "flat/model.hpp"

namespace stowkit::flat::checker {

/// A load, as the rules ask about it.
struct SheetScene {
  SheetScene(const Model& whole, const Load& one);

  int size() const { return static_cast<int>(load.puts.size()); }
  const Part& part(int put) const { return model.parts[load.puts[put].part]; }
  Rect bounds(int put) const;
  std::string label(int put) const;

  const Model& model;
  const Load& load;
  const Sheet& sheet;
  Rect extent;  ///< of the sheet
  double tolerance;
};

/// The sheet's edge, margin and zones, and overlap and gap between parts.
void check_shapes(const SheetScene& scene, Faults& faults);

}  // namespace stowkit::flat::checker
