#pragma once

#include "flat/model.hpp"
#include "stowkit/plan.hpp"

namespace stowkit::flat {

/// A value this close to a bound, as a share of it, meets the bound.
inline constexpr double kValueNoise = 2e-9;

/// The objective's value. Empty loads count for nothing.
double value_of(const Model& model, const std::vector<Load>& loads);

/// Keeps the order of loads and of their puts, and drops empty loads. The status is `optimal` when the value meets
/// the bound.
Plan to_plan(const Model& model, const Outcome& outcome);

}  // namespace stowkit::flat
