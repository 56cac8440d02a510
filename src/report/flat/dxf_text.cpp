#include "report/flat/dxf_text.hpp"

#include <fmt/format.h>

namespace stowkit::report {

DxfText& DxfText::text(int code, std::string_view value) {
  fmt::format_to(std::back_inserter(text_), "{:3}\r\n{}\r\n", code, value);
  return *this;
}

DxfText& DxfText::whole(int code, long value) { return text(code, std::to_string(value)); }

DxfText& DxfText::number(int code, double value) { return text(code, fmt::format("{:.14g}", value + 0.0)); }

DxfText& DxfText::point(int x_code, flat::Point point) { return number(x_code, point.x).number(x_code + 10, point.y); }

std::string DxfText::record(std::string_view type, std::string_view owner) {
  std::string handle = new_handle();
  text(0, type).text(5, handle).text(330, owner);
  return handle;
}

std::string DxfText::new_handle() { return fmt::format("{:X}", ++handles_); }

}  // namespace stowkit::report
