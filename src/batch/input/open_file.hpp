#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace stowkit::batch {

/// A file descriptor. Every failure is an InputError that names the file.
class OpenFile {
 public:
  /// `flags` are those of open(2). "-" is standard input or output, by the flags.
  OpenFile(const std::string& path, int flags);
  /// An empty file with no name, in $TMPDIR or /tmp.
  static OpenFile temporary();
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile();

  int descriptor() const { return descriptor_; }
  const std::string& name() const { return name_; }

  /// Fewer bytes only where the file ends.
  std::string read_at(std::uint64_t offset, std::size_t count) const;
  void write_at(std::uint64_t offset, std::string_view bytes) const;
  void write(std::string_view bytes) const;
  /// Also moves there, for `write`.
  void resize(std::uint64_t size) const;
  /// With the cause that errno gives.
  [[noreturn]] void fail(const char* action) const;

 private:
  OpenFile(int descriptor, std::string name);

  int descriptor_;
  std::string name_;
};

/// The bytes of a plain struct, and back. Missing bytes read as zeros.
template <class Plain>
std::string_view bytes_of(const Plain& value) {
  return {static_cast<const char*>(static_cast<const void*>(&value)), sizeof value};
}
template <class Plain>
Plain from_bytes(std::string_view bytes) {
  Plain value{};
  bytes.copy(static_cast<char*>(static_cast<void*>(&value)), sizeof value);
  return value;
}

}  // namespace stowkit::batch
