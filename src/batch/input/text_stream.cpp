#include "batch/input/text_stream.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>

#include "batch/input/open_file.hpp"
#include "io/byte_scans.hpp"
#include "io/text_encoding.hpp"
#include "stowkit/error.hpp"

namespace stowkit::batch {
namespace {

using namespace std::string_view_literals;

constexpr int kMillisecondsBetweenPolls = 50;
constexpr std::size_t kLongestMark = 4;

/// False if a stop came first.
bool wait_for_input(const OpenFile& file, const std::atomic<bool>& stop) {
  pollfd request{file.descriptor(), POLLIN, 0};
  while (!stop) {
    const int ready = ::poll(&request, 1, kMillisecondsBetweenPolls);
    if (ready > 0) return true;
    if (ready < 0 && errno != EINTR) file.fail("read");
  }
  return false;
}

/// How many of the bytes are whole characters.
std::size_t whole_characters(std::string_view bytes, std::string_view encoding) {
  if (encoding.starts_with("UTF-32")) return bytes.size() / 4 * 4;
  const std::size_t even = bytes.size() / 2 * 2;
  if (even == 0) return 0;
  const auto high_byte = static_cast<unsigned char>(bytes[even - (encoding.ends_with("LE") ? 1 : 2)]);
  const bool opens_pair = (high_byte & 0xFCU) == 0xD8U;
  return opens_pair ? even - 2 : even;
}

}  // namespace

TextStream TextStream::of_path(const std::string& path, const std::atomic<bool>& stop) {
  const auto file = std::make_shared<OpenFile>(path, O_RDONLY);
  return {file->name(), [file, &stop](std::string& bytes) {
            const std::size_t before = bytes.size();
            bytes.resize(before + kPieceBytes);
            ssize_t got = -1;
            while (got < 0 && wait_for_input(*file, stop)) {
              got = ::read(file->descriptor(), &bytes[before], kPieceBytes);
              if (got < 0 && errno != EINTR && errno != EAGAIN) file->fail("read");
            }
            bytes.resize(before + std::max<ssize_t>(got, 0));
          }};
}

TextStream TextStream::of_bytes(std::string_view bytes, std::string name, std::size_t piece) {
  return {std::move(name), [bytes, piece](std::string& target) mutable {
            target += bytes.substr(0, piece);
            bytes.remove_prefix(std::min(piece, bytes.size()));
          }};
}

void TextStream::read_piece() {
  const std::size_t before = pending_.size();
  read_(pending_);
  digest_.add(std::string_view(pending_).substr(before));
  has_ended_ = pending_.size() == before;
}

void TextStream::detect_encoding() {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kMarks = {{{"\xEF\xBB\xBF", "UTF-8"},
                                                                                    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                                    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                                    {"\xFF\xFE", "UTF-16LE"},
                                                                                    {"\xFE\xFF", "UTF-16BE"}}};
  has_begun_ = true;
  while (!has_ended_ && pending_.size() < kLongestMark) read_piece();
  for (const auto& [mark, encoding] : kMarks) {
    if (!pending_.starts_with(mark)) continue;
    pending_.erase(0, mark.size());
    encoding_ = encoding;
    return;
  }
  if (pending_.size() < kLongestMark) return;
  if (pending_[1] == '\0' && pending_[3] == '\0') encoding_ = "UTF-16LE";
  if (pending_[0] == '\0' && pending_[2] == '\0') encoding_ = "UTF-16BE";
}

void TextStream::decode_pending() {
  if (encoding_.empty() || encoding_ == "UTF-8") {
    buffer_ += pending_;
    pending_.clear();
    return;
  }
  const std::size_t count = has_ended_ ? pending_.size() : whole_characters(pending_, encoding_);
  naming_file(name_, [&] { buffer_ += decode_text(std::string_view(pending_).substr(0, count), encoding_).text; });
  pending_.erase(0, count);
}

bool TextStream::read_more() {
  buffer_.erase(0, consumed_);
  consumed_ = 0;
  const std::size_t before = buffer_.size();
  while (!has_ended_ && buffer_.size() == before) {
    read_piece();
    if (!has_begun_) detect_encoding();
    decode_pending();
  }
  return buffer_.size() > before;
}

void TextStream::read_up_to(std::size_t count) {
  while (text().size() < count && read_more()) continue;
}

std::size_t line_end(std::string_view text, std::size_t from) {
  return std::find_if(text.begin() + from, text.end(), is_line_end) - text.begin();
}

std::string decoded_line(std::string_view bytes, const std::string& encoding) {
  if (is_ascii(bytes)) return std::string(bytes);
  try {
    return decode_text(bytes, encoding.empty() ? "UTF-8" : encoding).text;
  } catch (const InputError&) {
    return decode_text(' ' + std::string(bytes), "UTF-8").text.substr(1);  // the space disarms a byte-order mark
  }
}

}  // namespace stowkit::batch
