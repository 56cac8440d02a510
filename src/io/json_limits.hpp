#pragma once

#include <string>
#include <string_view>

namespace stowkit {

/// Throws InputError for a problem's JSON text with a list that is past its limit. It builds nothing, so it is done
/// long before a parser would be, and it leaves every other fault to the parser.
void require_short_lists(std::string_view text, const std::string& source);

}  // namespace stowkit
