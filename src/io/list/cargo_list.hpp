#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "io/list/header.hpp"
#include "stowkit/io.hpp"

namespace stowkit::list {

class OpenList;

/// A CSV, TSV or XLSX cargo list with the containers of `options`, in millimetres and kilograms.
Problem read_cargo_list(const std::string& path, std::string_view bytes, const ReadOptions& options);

/// Reads the orders of a list one by one, all by the columns, units and marks that a sample of its rows shows.
class OrderReader {
 public:
  /// The sample starts with the header. `orders` and `remarks` go into the note on how the list is read.
  OrderReader(const std::string& path, Table sample, const Column& order, std::int64_t orders,
              const std::vector<std::string>& remarks, ReadOptions options);
  ~OrderReader();

  /// Safe from any thread. Throws InputError, without the file's name.
  Problem read(const std::vector<Row>& rows) const;

 private:
  ReadOptions options_;
  bool flat_;
  bool may_lack_units_;
  std::unique_ptr<OpenList> list_;
  Problem blank_;
};

}  // namespace stowkit::list
