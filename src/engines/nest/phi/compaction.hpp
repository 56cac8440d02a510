#pragma once

#include <optional>

#include "engines/nest/catalog.hpp"
#include "engines/nest/nest.hpp"

namespace stowkit::nest {

/// `Nester::compact` for either detail. It gives up early when the free side will not get below `worth`.
std::optional<flat::Load> compacted(const Catalog& catalog, Detail detail, const flat::Load& start, FreeSides sides,
                                    Budget& budget, double worth = flat::kEndless);

}  // namespace stowkit::nest
