#pragma once

#include <functional>

#include "engines/nest/catalog.hpp"

namespace stowkit::nest {

/// `Nester::shorten`.
flat::Load shortened(const Catalog& catalog, const flat::Load& start, int axis, double enough, Budget& budget,
                     std::uint64_t seed, const std::function<void(const flat::Load&)>& on_better);

}  // namespace stowkit::nest
