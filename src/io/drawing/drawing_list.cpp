#include "io/drawing/drawing_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/files.hpp"
#include "io/list/csv_reader.hpp"
#include "io/list/header.hpp"
#include "io/list/list_file.hpp"
#include "io/list/quantity.hpp"
#include "io/list/words.hpp"
#include "io/text_encoding.hpp"
#include "model/names.hpp"
#include "stowkit/error.hpp"

namespace stowkit::drawing {
namespace {

using list::Cell;
using list::Row;

bool names_drawing(const Cell& cell) { return has_drawing_extension(cell.text); }

std::optional<std::int64_t> copies_in(const Cell& cell) {
  const std::optional<list::Quantity> quantity = list::parse_quantity(cell.text);
  std::optional<double> number = cell.number;
  if (!number && quantity && !quantity->unit && !quantity->is_ambiguous()) {
    number = quantity->with_point ? quantity->with_point : quantity->with_comma;
  }
  if (!number || *number < 0 || *number > kMostCopies || *number != static_cast<int>(*number)) return std::nullopt;
  return static_cast<std::int64_t>(*number);
}

/// By its heading; in a list of two columns, the other one. Nothing for a list of names alone.
std::optional<std::size_t> count_column(const std::vector<Row>& rows, std::size_t first, std::size_t file_column) {
  if (first > 0) {
    for (const list::Column& column : list::header_at(rows, first - 1, list::ListKind::cargo).columns) {
      if (column.field == list::Field::count && column.index != file_column) return column.index;
    }
  }
  std::optional<std::size_t> other;
  for (std::size_t index = first; index < rows.size(); ++index) {
    for (std::size_t column = 0; column < rows[index].cells.size(); ++column) {
      if (column == file_column || rows[index][column].text.empty()) continue;
      if (other && other != column) throw InputError("no column is headed \"count\" or \"quantity\"");
      other = column;
    }
  }
  return other;
}

/// Two columns are too few for the guess that suits cargo lists, so the names of the drawings decide.
list::Table table_of(const std::string& path, std::string_view bytes, const ListOptions& options) {
  if (bytes.starts_with("PK")) return list::read_table(path, bytes, list::ListKind::cargo, {.list = options});
  const std::string text = decode_text(bytes, options.encoding).text;
  const auto is_split = [](const Row& row) {
    return row.cells.size() > 1 && std::ranges::any_of(row.cells, names_drawing);
  };
  for (const char mark : {'\t', ';', '|', ','}) {
    if (std::ranges::any_of(list::first_csv_rows(text, mark), is_split)) return list::read_csv(text, {mark, ""});
  }
  return list::read_csv(text);
}

std::vector<Order> orders_in_rows(const std::vector<Row>& rows, const std::string& folder, std::string& account) {
  const auto has_drawing = [](const Row& row) { return std::ranges::any_of(row.cells, names_drawing); };
  const std::size_t first = std::ranges::find_if(rows, has_drawing) - rows.begin();
  if (first == rows.size()) return {};
  const std::size_t file_column = std::ranges::find_if(rows[first].cells, names_drawing) - rows[first].cells.begin();
  const std::optional<std::size_t> counts = count_column(rows, first, file_column);
  std::vector<Order> orders;
  for (std::size_t index = first; index < rows.size(); ++index) {
    const Row& row = rows[index];
    const auto is_total = [](const Cell& cell) { return list::is_among(list::folded(cell.text), "total|sum|summe"); };
    if (!has_drawing(row) && std::ranges::any_of(row.cells, is_total)) continue;
    std::string path = row[file_column].text;
    if (!has_drawing_extension(path)) {
      throw InputError(fmt::format("row {}: {} is not an .svg or .dxf file", row.number, in_quotes(path)));
    }
    const std::optional<std::int64_t> copies = counts ? copies_in(row[*counts]) : 1;
    if (!copies) {
      throw InputError(fmt::format("row {}, column {}: {} is not a plain count from 0 to {}", row.number,
                                   list::column_letter(*counts), in_quotes(row[*counts].text), kMostCopies));
    }
    std::ranges::replace(path, '\\', '/');
    if (*copies > 0) orders.push_back({path.starts_with('/') ? path : folder + path, *copies});
  }
  if (orders.empty()) throw InputError("every row has a count of 0");
  account = fmt::format("{} in column {}, {}; no other column is read", list::how_many(std::ssize(orders), "drawing"),
                        list::column_letter(file_column),
                        counts ? "their counts in " + list::column_letter(*counts) : "one copy each");
  return orders;
}

}  // namespace

bool has_drawing_extension(std::string_view path) { return list::is_among(extension_of(path), ".svg|.dxf|.svgz|.dwg"); }

std::vector<Order> orders_in_list(const std::string& path, std::string_view bytes, const ReadOptions& options) {
  list::Table table;
  try {
    table = table_of(path, bytes, options.list);
  } catch (const InputError&) {
    return {};
  }
  std::vector<Order> orders;
  std::string account;
  naming_file(path, [&] { orders = orders_in_rows(table.rows, path.substr(0, path.rfind('/') + 1), account); });
  if (!orders.empty() && options.on_note) options.on_note(printable(path) + ": " + account);
  return orders;
}

}  // namespace stowkit::drawing
