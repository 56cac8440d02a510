#include "io/json_text.hpp"
#include "report/flat/cutting.hpp"
#include "report/flat/poses.hpp"
#include "report/flat/svg_path_data.hpp"
#include "report/formats.hpp"
#include "report/palette.hpp"
#include "report/viewer_page.hpp"
#include "stowkit/check.hpp"
#include "stowkit/io.hpp"

namespace stowkit::report {
namespace {

constexpr std::string_view kDataMark = "/*REPORT-DATA*/";

JsonText write_violation(const Violation& violation) {
  JsonObject object;
  object.add("rule", violation.rule).add("message", violation.message);
  return object.add("container", violation.container).add("placements", violation.placements).text();
}

JsonText write_drawing(const Item& item) {
  if (item.drawing.empty()) return json("");
  return json(svg_path_data(curves_of(item), length_of(bounds_of(outline_of(item)).size())));
}

Problem without_drawings(Problem problem) {
  for (Item& item : problem.items) item.drawing.clear();
  return problem;
}

/// In JSON a "<" can stand only inside a string. Escaped, no name can end the script element that holds the data.
std::string safe_in_script(std::string_view data) {
  std::string safe;
  for (const char c : data) safe += c == '<' ? "\\u003c" : std::string_view(&c, 1);
  return safe;
}

}  // namespace

std::string html_report(const Problem& problem, const Plan& plan, const std::vector<Violation>& violations,
                        bool has_polygons) {
  JsonObject data;
  data.add("title", title_of(problem)).add("palette", std::vector(kPalette.begin(), kPalette.end()));
  data.add("violations", json_list(violations, write_violation));
  if (has_polygons) data.add("drawings", json_list(problem.items, write_drawing));
  data.add("problem", JsonText{to_json(without_drawings(problem))}).add("plan", JsonText{to_json(plan)});
  std::string page(viewer_page());
  return page.replace(page.find(kDataMark), kDataMark.size(), safe_in_script(data.text().text));
}

}  // namespace stowkit::report
