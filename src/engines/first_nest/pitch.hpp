#pragma once

#include "engines/first_nest/stencils.hpp"

namespace stowkit::first_nest {

/// The height of a row. Where the parts' sides share a unit, it divides that unit, so that they stack exactly.
double choose_pitch(const flat::Model& model, const Grain& grain, const std::vector<flat::Point>& rooms, double gap);

}  // namespace stowkit::first_nest
