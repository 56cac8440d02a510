#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "stowkit/io.hpp"

namespace stowkit::drawing {

struct Order {
  std::string path;
  std::int64_t copies = 1;
};

/// Whether the name ends as a drawing's does.
bool has_drawing_extension(std::string_view path);

/// The rows of a CSV or XLSX list that names drawings; none if it is no such list, or if it gives sizes too.
/// Throws InputError for a bad row.
std::vector<Order> orders_in_list(const std::string& path, std::string_view bytes, const ReadOptions& options);

bool names_drawings(const std::string& path, std::string_view bytes, const ListOptions& options);

}  // namespace stowkit::drawing
