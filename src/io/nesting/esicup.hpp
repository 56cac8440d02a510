#pragma once

#include <string>
#include <string_view>

#include "stowkit/problem.hpp"

namespace stowkit {

/// A problem in ESICUP's nesting XML, from UTF-8 text. Throws InputError.
Problem read_esicup(std::string_view text, const std::string& source);

}  // namespace stowkit
