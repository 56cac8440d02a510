#pragma once

#include <vector>

#include "flat/model.hpp"

namespace stowkit::first_nest {

/// Up to `count` poses that the part allows, the most promising first. They come in pairs half a turn apart where they
/// can. A part that turns freely starts with sides of its hull along the axes.
std::vector<flat::Pose> poses_to_try(const flat::Part& part, int count);

}  // namespace stowkit::first_nest
