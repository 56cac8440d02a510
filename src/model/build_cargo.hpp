#pragma once

#include "model/model.hpp"
#include "model/place.hpp"

namespace stowkit {

/// Needs the model's scales, and the ids of its holds. The group and the class are left unset.
Cargo build_cargo(const Item& item, bool mass_matters, const Place& place, Model& model);

/// A limit on mass in ticks; one too large to count is Hold::kAnyMass.
Mass mass_limit(double limit, const Model& model);

}  // namespace stowkit
