#pragma once

#include <string>
#include <string_view>

#include "geometry/polygon.hpp"

namespace stowkit::report {

/// Writes DXF groups, and numbers the records.
class DxfText {
 public:
  DxfText& text(int code, std::string_view value);
  DxfText& whole(int code, long value);
  DxfText& number(int code, double value);
  /// x and y, and with `point3` a z of 0.
  DxfText& point(int x_code, flat::Point point);
  DxfText& point3(int x_code, flat::Point point) { return this->point(x_code, point).number(x_code + 20, 0); }

  /// Starts a record that belongs to `owner`, and returns its handle.
  std::string record(std::string_view type, std::string_view owner);
  std::string new_handle();

  std::string take() { return std::move(text_); }

 private:
  std::string text_;
  unsigned long handles_ = 0;
};

}  // namespace stowkit::report
