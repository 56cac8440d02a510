#pragma once

#include <string_view>

#include "io/list/table.hpp"

namespace stowkit::list {

struct Separator {
  char mark;
  std::string_view name;
};

/// The one that gives the most regular table: comma, semicolon, tab, bar or spaces.
Separator csv_separator(std::string_view text);

/// Enough rows to find a header in. The text may be cut anywhere.
std::vector<Row> first_csv_rows(std::string_view text, char separator);

/// Splits UTF-8 text at its separator.
/// Throws InputError, without the file's name, for a quote that is never closed.
Table read_csv(std::string_view text);
Table read_csv(std::string_view text, Separator separator);

}  // namespace stowkit::list
