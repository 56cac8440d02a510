// One pass of the first nest over all sheets.
#pragma once

#include "planners/sheets/recipe.hpp"

namespace stowkit::sheets {

enum class Stock { seeds_only, any };

/// Tops up the seeds, which keep every rule but balance, and then fills further sheets of fixed size one by one.
Draft construct(const Desk& desk, const Loads& seeds, Stock stock, const Recipe& recipe, Budget& budget);

}  // namespace stowkit::sheets
