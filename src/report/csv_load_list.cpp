#include "io/csv_text.hpp"
#include "io/json_text.hpp"
#include "report/formats.hpp"
#include "report/load_list.hpp"

namespace stowkit::report {

std::string csv_load_list(const Shipment& shipment) {
  std::string csv = "\xEF\xBB\xBF";  // without the mark, Excel does not read UTF-8
  for (const std::vector<ListCell>& row : piece_table(shipment).rows) {
    for (const ListCell& cell : row) {
      const double* number = std::get_if<double>(&cell);
      csv += number != nullptr ? json(*number).text : csv_text(std::get<std::string>(cell));
      csv += &cell == &row.back() ? "\r\n" : ",";
    }
  }
  return csv;
}

}  // namespace stowkit::report
