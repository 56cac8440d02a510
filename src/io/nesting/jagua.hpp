#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "stowkit/io.hpp"

namespace stowkit {

/// A strip or bin problem in the JSON of jagua-rs; nothing if the text is some other JSON. Throws InputError.
std::optional<Problem> read_jagua(std::string_view text, const std::string& source, const ReadOptions& options = {});

}  // namespace stowkit
