#pragma once

#include <string>

namespace stowkit {

/// Text as one cell, on one line. An apostrophe goes before each sign that would start a formula, also in a program
/// that splits at semicolons.
std::string csv_text(const std::string& text);

}  // namespace stowkit
