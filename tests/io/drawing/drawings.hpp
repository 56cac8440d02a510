// Small drawings written in line, and measures of what is read from them.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

#include "io/drawing/read_drawings.hpp"
#include "io/drawing/trace.hpp"
#include "report/flat/poses.hpp"
#include "stowkit/error.hpp"

namespace stowkit::drawing {

inline constexpr double kPi = std::numbers::pi;

/// One user unit is a millimetre.
inline std::string svg(const std::string& body) {
  return R"(<svg width="500mm" height="500mm" viewBox="0 0 500 500" fill="none" stroke="black">)" + body + "</svg>";
}

/// From words such as "0 LINE 10 0 20 0", in millimetres.
inline std::string dxf(const std::string& entities, const std::string& blocks = "", const std::string& layers = "") {
  std::string text = "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 TABLES " + layers +
                     " 0 ENDSEC 0 SECTION 2 BLOCKS " + blocks + " 0 ENDSEC 0 SECTION 2 ENTITIES " + entities +
                     " 0 ENDSEC 0 EOF";
  std::istringstream words(text);
  text.clear();
  for (std::string word; words >> word;) text += word + '\n';
  return text;
}

inline std::string line(double x0, double y0, double x1, double y1, const std::string& more = "") {
  std::ostringstream words;
  words << " 0 LINE 10 " << x0 << " 20 " << y0 << " 11 " << x1 << " 21 " << y1 << ' ' << more << ' ';
  return words.str();
}

struct Reading {
  explicit Reading(const std::string& bytes, ReadOptions options = {}) {
    options.on_note = options.on_warning = [&](const std::string& text) { said += text + '\n'; };
    problem = read_drawing("part", bytes, options);
  }
  const Item& item(std::size_t index = 0) const { return problem.items.at(index); }
  bool says(const std::string& words) const { return said.find(words) != std::string::npos; }

  Problem problem;
  std::string said;
};

inline Reading finely(const std::string& bytes) { return Reading(bytes, {.drawing = {.curve_tolerance = 1e-4}}); }

inline std::string refusal(const std::string& bytes, const ReadOptions& options = {}) {
  try {
    read_drawing("part", bytes, options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no refusal";
}

inline void expect_refusal(const std::string& bytes, const std::string& words) {
  const std::string message = refusal(bytes);
  EXPECT_NE(message.find(words), std::string::npos) << message;
}

inline double area(const Item& item) {
  double sum = signed_area(report::ring_of(item.outline));
  for (const Outline& hole : item.holes) sum += signed_area(report::ring_of(hole));
  return sum;
}

inline void expect_shape(const Item& item, Point size, double true_area, std::size_t holes = 0) {
  const Point found = bounds_of(report::ring_of(item.outline)).size();
  EXPECT_NEAR(found.x, size.x, 1e-3);
  EXPECT_NEAR(found.y, size.y, 1e-3);
  EXPECT_NEAR(area(item), true_area, 0.05);
  EXPECT_EQ(item.holes.size(), holes);
}

inline double distance_to(Point point, const Ring& ring) {
  double least = flat::kEndless;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    least = std::min(least, distance(point, nearest_on_segment(point, ring[i], ring[(i + 1) % ring.size()])));
  }
  return least;
}

}  // namespace stowkit::drawing
