// A flat plan as the curves to cut, with its sheets side by side.
#pragma once

#include <string>
#include <vector>

#include "io/drawing/curve.hpp"
#include "report/shipment.hpp"

namespace stowkit::report {

/// A part, or a sheet's outline or defects.
struct CutShape {
  std::string name;
  std::vector<Curve> curves;
};

struct Cutting {
  std::string title;
  std::string unit;  ///< such as "mm"; empty if it is not known
  flat::Rect bounds;
  std::vector<CutShape> shapes;
};

/// The first sheet keeps its coordinates. Throws InputError for a malformed curve.
Cutting cutting_of(const Shipment& shipment);

/// Its drawing, or else its outline and holes, in its own frame. Throws InputError for a malformed curve.
std::vector<Curve> curves_of(const Item& item);

std::string dxf_cutting(const Cutting& cutting);
std::string svg_cutting(const Cutting& cutting);

}  // namespace stowkit::report
