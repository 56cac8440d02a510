// One way into each parser, for libFuzzer (scripts/fuzz) and for the test that replays its seeds and findings.
#pragma once

#include <span>
#include <string_view>

namespace stowkit::fuzz {

/// Sets apart the files of an input that holds several: a problem and its plan, or the parts of a workbook.
inline constexpr std::string_view kFileBreak = "\n----\n";

struct Target {
  std::string_view name;
  /// Throws InputError if the bytes are refused. Any other exception is a fault.
  void (*read)(std::string_view bytes);
};

std::span<const Target> targets();

}  // namespace stowkit::fuzz
