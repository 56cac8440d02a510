#pragma once

#include "check/faults.hpp"
#include "flat/model.hpp"
#include "stowkit/plan.hpp"

namespace stowkit::flat {

/// Confirms the proof of a plan that says "infeasible".
void check_proof(const Model& model, const Plan& plan, Faults& faults);

}  // namespace stowkit::flat
