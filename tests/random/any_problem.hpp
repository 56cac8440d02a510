#pragma once

#include "support/problems.hpp"

namespace stowkit::testing {

/// A small problem of any objective, with any rules: one container or several, levels, slots, rectangles or polygons.
/// Now and then two of its keys contradict each other, and `check` refuses it.
Problem any_problem(Random& random);

/// The problem after its cargo or its container has changed a little.
Problem changed_problem(Random& random, Problem problem);

/// A problem that the plan's load solves with nothing to spare: just its items, all required, and no spare mass.
Problem fitted_problem(Random& random, Problem problem, const Plan& plan);

}  // namespace stowkit::testing
