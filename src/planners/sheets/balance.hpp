#pragma once

#include "planners/sheets/desk.hpp"

namespace stowkit::sheets {

/// By `balance` and `axles`, and no less strictly than the checker.
bool is_balanced(const flat::Model& model, const flat::Load& load);

/// The rectangle round the load's parts.
flat::Rect extent_of(const flat::Model& model, const flat::Load& load);

/// Slides a load that is otherwise valid as a whole, or else lets the engine move its parts for that much work. It is
/// unchanged if neither balances it.
bool bring_into_balance(const Desk& desk, flat::Load& load, Work work, Budget& budget, std::uint64_t seed);

}  // namespace stowkit::sheets
