#include "io/byte_scans.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "search/random.hpp"

namespace stowkit::testing {
namespace {

TEST(ByteScans, AgreeWithTheStandardLibrary) {
  Random random(1);
  for (std::size_t size = 0; size < 600; ++size) {
    std::string text(size, 'a');
    for (char& byte : text) byte = size % 7 == 0 || random.chance(0.7) ? 'a' : 'b';
    if (size % 2 == 1) text[random.below(static_cast<int>(size))] = '\xE9';
    EXPECT_EQ(count_of('a', text), std::ranges::count(text, 'a'));
    EXPECT_EQ(is_ascii(text), size % 2 == 0);
    EXPECT_EQ(find_word(text, "abba", size / 3), text.find("abba", size / 3));
  }
}

}  // namespace
}  // namespace stowkit::testing
