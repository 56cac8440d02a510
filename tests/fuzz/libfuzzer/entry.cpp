// libFuzzer's entry points. The environment variable STOWKIT_FUZZ_TARGET names the target.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "fuzz/targets.hpp"
#include "search/random.hpp"
#include "stowkit/error.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

namespace {

constexpr std::array kEdgeNumbers = {
    "0",     "-0",   "1",    "-1",    "2",     "3",      "0.5",        "90",         "180",
    "360",   "1e-3", "1e-7", "1e-12", "1e-30", "5e-324", "9999999",    "2147483647", "2147483648",
    "2e10",  "9e15", "1e18", "-1e18", "1e19",  "1e300",  "-1.7e308",   "1e999",      "0.333333333333333",
    "65536", "null", "nan",  "inf",   "[]",    "1,5",    "4294967296", "-2147483648"};

std::string_view text_of(const std::uint8_t* data, std::size_t size) {
  return {static_cast<const char*>(static_cast<const void*>(data)), size};
}

std::vector<std::string_view> numbers_in(std::string_view text) {
  std::vector<std::string_view> numbers;
  for (std::size_t at = 0; (at = text.find_first_of("0123456789", at)) != std::string_view::npos;) {
    numbers.push_back(text.substr(at, text.find_first_not_of("0123456789.", at) - at));
    at += numbers.back().size();
  }
  return numbers;
}

}  // namespace

/// Changing bytes mostly breaks the syntax, so half of the changes replace a whole number.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed) {
  stowkit::Random random(seed);
  if (random.chance(0.5)) return LLVMFuzzerMutate(data, size, most);
  const std::string_view text = text_of(data, size);
  const std::vector<std::string_view> numbers = numbers_in(text);
  if (numbers.empty()) return LLVMFuzzerMutate(data, size, most);
  const std::string_view old = numbers[random.below(numbers.size())];
  std::string changed(text);
  changed.replace(
      old.data() - text.data(), old.size(),
      random.chance(0.6) ? kEdgeNumbers.at(random.below(kEdgeNumbers.size())) : numbers[random.below(numbers.size())]);
  changed.resize(std::min(changed.size(), most));
  std::ranges::copy(changed, data);
  return changed.size();
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using stowkit::fuzz::Target;
  static const Target target = [] {
    const char* name = std::getenv("STOWKIT_FUZZ_TARGET");
    for (const Target& each : stowkit::fuzz::targets()) {
      if (name != nullptr && each.name == name) return each;
    }
    std::abort();
  }();
  try {
    target.read(text_of(data, size));
  } catch (const stowkit::InputError&) {
    return 0;
  }
  return 0;
}
