#pragma once

#include <optional>

#include "flat/model.hpp"

namespace stowkit::sheets {

/// By a part's size, or the area or mass of the required parts.
std::optional<Proof> refute(const flat::Model& model);

/// On the objective's value, for parts that do not overlap at all. Unset under `min_size` if no sheet takes every part.
std::optional<double> bound_value(const flat::Model& model);

/// Under `min_size`: the least area of that sheet. Endless if it cannot hold every part.
double least_area_on(const flat::Model& model, int sheet);

/// The least that each side of that sheet can be, with the other at its most.
flat::Point least_sides(const flat::Model& model, int sheet);

}  // namespace stowkit::sheets
