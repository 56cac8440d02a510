#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "stowkit/io.hpp"

namespace stowkit {

struct DecodedText {
  std::string text;  ///< UTF-8, without a byte-order mark
  std::string encoding;
  bool guessed = false;  ///< a legacy code page, which nothing in a file declares
};

/// A byte-order mark decides, then `encoding` if it is given, then the bytes themselves.
/// Throws InputError, without the file's name, for bytes that are not text in that encoding.
DecodedText decode_text(std::string_view bytes, const std::string& encoding = "");

/// The bytes in each common code page in which they are valid, for a reader that knows what words to expect.
std::vector<DecodedText> other_readings(std::string_view bytes);

/// Old Mac line ends become newlines.
void mend_line_ends(std::string& text);

/// Runs `read`, and puts the file's name in front of any InputError.
void naming_file(const std::string& path, const std::function<void()>& read);

/// `decode_text` and `mend_line_ends` for a whole file: it is named in an error, and a guess is passed on as a warning.
std::string text_of_file(const std::string& path, std::string_view bytes, const ReadOptions& options = {});

}  // namespace stowkit
