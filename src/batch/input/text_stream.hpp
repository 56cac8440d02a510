#pragma once

#include <atomic>
#include <functional>
#include <string>
#include <string_view>

#include "batch/input/digest.hpp"

namespace stowkit::batch {

/// Input as it arrives, of which only the part not yet consumed is held. UTF-16 and UTF-32 become UTF-8; other bytes
/// stay as they are, since their line ends and separators are ASCII.
class TextStream {
 public:
  /// A file, a pipe, or "-" for standard input. It ends early once `stop` is set.
  static TextStream of_path(const std::string& path, const std::atomic<bool>& stop);
  /// Bytes that outlive the stream, and that arrive in pieces of this size.
  static TextStream of_bytes(std::string_view bytes, std::string name, std::size_t piece = kPieceBytes);

  const std::string& name() const { return name_; }
  std::string_view text() const { return std::string_view(buffer_).substr(consumed_); }
  void consume(std::size_t count) { consumed_ += count; }
  /// Waits for more text, and ends views of the old. False at the end. Throws InputError.
  bool read_more();
  /// Reads until `text` has this many bytes, or all.
  void read_up_to(std::size_t count);

  /// The encoding, once the first text is read, if a mark or zero bytes showed it; otherwise empty.
  const std::string& known_encoding() const { return encoding_; }
  /// Of all bytes read so far.
  std::uint64_t digest() const { return digest_.value(); }

 private:
  static constexpr std::size_t kPieceBytes = 1U << 16U;
  /// Appends some bytes, or none at the end.
  using Read = std::function<void(std::string&)>;

  TextStream(std::string name, Read read) : name_(std::move(name)), read_(std::move(read)) {}
  void read_piece();
  void detect_encoding();
  void decode_pending();

  std::string name_;
  Read read_;
  Digest digest_;
  std::string encoding_;
  std::string pending_;  ///< read, but not decoded
  std::string buffer_;
  std::size_t consumed_ = 0;
  bool has_begun_ = false;
  bool has_ended_ = false;
};

constexpr bool is_line_end(char c) { return c == '\r' || c == '\n'; }
/// The first at or after `from`, or the end of the text.
std::size_t line_end(std::string_view text, std::size_t from);

/// A line of such a stream as UTF-8: in `encoding` if one is given. Bytes that are not valid in it get the best guess,
/// since names may then be garbled but figures are not.
std::string decoded_line(std::string_view bytes, const std::string& encoding);

}  // namespace stowkit::batch
