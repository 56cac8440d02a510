#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/list/header.hpp"

namespace stowkit::list {

/// Which column holds which field.
struct Layout {
  std::size_t first_data_row = 0;
  std::size_t width = 0;  ///< of the header
  std::map<Field, Column> used;
  std::vector<Column> unused;

  const Column* find(Field field) const {
    const auto found = used.find(field);
    return found == used.end() ? nullptr : &found->second;
  }
};

/// `named` is the text of --columns. `flat` lists need no height.
/// Throws InputError, without the file's name, where a column is missing or its meaning is in doubt.
Layout lay_out(const Table& table, ListKind kind, const std::string& named, bool flat);

/// The column that tells a list's orders apart, and the header that it is in.
struct OrderColumn {
  Column column;
  std::size_t first_data_row = 0;
  std::size_t header_width = 0;
};

/// `order` is the text of --order: a header or a letter. Both throw as `lay_out` does.
OrderColumn find_order_column(const Table& table, const std::string& named, const std::string& order);
Layout lay_out_orders(const Table& table, const std::string& named, bool flat, const Column& order);

/// Gives a "depth" the side that the others leave open. False if that is none or not one.
bool resolve_depth(std::vector<Field>& sides);

}  // namespace stowkit::list
