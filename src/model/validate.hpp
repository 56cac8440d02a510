#pragma once

#include "model/limits.hpp"
#include "stowkit/problem.hpp"

namespace stowkit {

/// Throws InputError for the first fault that shows without doing geometry.
void validate(const Problem& problem);

}  // namespace stowkit
