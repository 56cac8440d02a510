// One SVG or DXF file as parts or as sheets.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "stowkit/io.hpp"

namespace stowkit::drawing {

enum class Role { parts, sheets };

struct DrawingFile {
  std::string unit;
  /// With `outline`, `holes` and `count`, and for parts `drawing`. Named after the file.
  std::vector<Item> shapes;
};

/// The unit of length that --units names; empty if it names none. Throws InputError for an unknown one.
std::string unit_option(const ReadOptions& options);

/// The shapes in `unit`; if that is empty, in the one that suits the file. Throws InputError.
DrawingFile read_drawing_file(const std::string& path, std::string_view bytes, Role role, const std::string& unit,
                              const ReadOptions& options);

}  // namespace stowkit::drawing
