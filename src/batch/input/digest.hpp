#pragma once

#include <cstdint>
#include <string_view>

namespace stowkit::batch {

/// FNV-1a, which gives one value however the bytes are cut into pieces. It tells of accidents, not of forgery.
class Digest {
 public:
  Digest& add(std::string_view bytes) {
    for (const char byte : bytes) value_ = (value_ ^ static_cast<unsigned char>(byte)) * kPrime;
    return *this;
  }
  std::uint64_t value() const { return value_; }

 private:
  static constexpr std::uint64_t kPrime = 0x100000001B3;
  std::uint64_t value_ = 0xCBF29CE484222325;
};

inline std::uint64_t digest_of(std::string_view bytes) { return Digest().add(bytes).value(); }

}  // namespace stowkit::batch
