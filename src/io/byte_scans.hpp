// Passes over a whole file, several times as fast as the standard library's at the usual optimisation level.
#pragma once

#include <cstddef>
#include <cstring>
#include <string_view>

namespace stowkit {

/// Of the bytes that pass the test. The fixed inner loop becomes vector instructions.
template <class Test>
std::size_t count_bytes(std::string_view text, Test test) {
  constexpr std::size_t kStretch = 128;
  std::size_t count = 0;
  for (; text.size() >= kStretch; text.remove_prefix(kStretch)) {
    unsigned char in_stretch = 0;
    for (std::size_t i = 0; i < kStretch; ++i) in_stretch += test(text.data()[i]) ? 1 : 0;
    count += in_stretch;
  }
  for (const char byte : text) count += test(byte) ? 1 : 0;
  return count;
}

inline std::size_t count_of(char wanted, std::string_view text) {
  return count_bytes(text, [wanted](char byte) { return byte == wanted; });
}

inline bool is_high(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }
inline bool is_ascii(std::string_view text) {
  return count_bytes(text, [](char byte) { return is_high(byte); }) == 0;
}

/// As `text.find`, but also quick where the word's first byte is common.
inline std::size_t find_word(std::string_view text, std::string_view word, std::size_t from = 0) {
  if (from >= text.size()) return std::string_view::npos;
  const void* found = ::memmem(text.data() + from, text.size() - from, word.data(), word.size());
  return found != nullptr ? static_cast<const char*>(found) - text.data() : std::string_view::npos;
}

}  // namespace stowkit
