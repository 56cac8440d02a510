#pragma once

#include "flat/model.hpp"
#include "search/budget.hpp"
#include "stowkit/solve.hpp"

namespace stowkit::circles {

/// What in the model or the options the method does not handle, for a message; empty if it handles all.
std::string unhandled(const flat::Model& model, const Options& options);

/// `plan_sheets` for the method "circles".
flat::Outcome plan_circles(const flat::Model& model, const Options& options, Budget& budget,
                           Budget::Clock::time_point start);

}  // namespace stowkit::circles
