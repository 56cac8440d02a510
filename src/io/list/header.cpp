#include "io/list/header.hpp"

#include <algorithm>
#include <set>

#include "io/list/words.hpp"

namespace stowkit::list {
namespace {

constexpr std::size_t kMostTitleRows = 50;
/// Longer text is a note or a whole line, and no heading.
constexpr std::size_t kLongestTitle = 1000;

/// A merged cell keeps its text in its first column.
bool continues_group(const Row& above, const Row& row, std::size_t column) {
  return column > 0 && above[column].text.empty() && !row[column].text.empty() && !row[column - 1].text.empty();
}

/// "L" under "Dimensions (cm)", "each" under "Weight" and "mm" under "Length" take their meaning from both rows.
Column column_under(const std::string& group, const std::string& title, std::size_t index, ListKind kind) {
  if (title.size() > kLongestTitle) return {{}, index, title};
  const Heading own = read_heading(title, kind);
  if (group.empty() || group.size() > kLongestTitle) return {own, index, title};
  const std::string both(trimmed(group + " " + title));
  const Heading joint = read_heading(both, kind);
  const bool is_unit =
      std::ranges::all_of(words_of(title), [](const std::string& word) { return unit_named(word).has_value(); });
  const bool refines = joint.field == own.field ? joint.unit != own.unit : joint.field == Field::total_mass;
  const bool joins = is_unit || (joint.certain && (own.field == Field::skip || refines));
  return joins ? Column{joint, index, both} : Column{own, index, title};
}

/// In "L, l, H" the small letter is the largeur.
void tell_french_sides_apart(std::vector<Column>& columns) {
  for (std::size_t k = 1; k < columns.size(); ++k) {
    const bool both_lengths = columns[k - 1].field == Field::length && columns[k].field == Field::length;
    if (both_lengths && columns[k - 1].title.starts_with('L') && split(columns[k].title, " ([_").front() == "l")
      columns[k].field = Field::width;
  }
}

int score_of(const std::vector<Column>& columns) {
  std::set<Field> fields;
  int units = 0;
  bool has_length = false;
  for (const Column& column : columns) {
    if (!column.certain || !fields.insert(column.field).second) continue;
    units += column.unit ? 1 : 0;
    has_length = has_length || info(column.field).measure == Measure::length;
  }
  return has_length || fields.size() > 1 ? 2 * static_cast<int>(fields.size()) + units : 0;
}

}  // namespace

std::string column_letter(std::size_t index) {
  return (index >= 26 ? column_letter(index / 26 - 1) : "") + static_cast<char>('A' + index % 26);
}

std::string Column::name() const { return column_letter(index) + (title.empty() ? "" : " \"" + title + "\""); }

Header header_at(const std::vector<Row>& rows, std::size_t index, ListKind kind) {
  const Row& row = rows[index];
  const Row none;
  const Row& above = index > 0 && rows[index - 1].number + 1 == row.number ? rows[index - 1] : none;
  Header header;
  header.first_data_row = index + 1;
  for (std::size_t column = 0, group = 0; column < std::max(row.cells.size(), above.cells.size()); ++column) {
    if (!continues_group(above, row, column)) group = column;
    header.columns.push_back(column_under(above[group].text, row[column].text, column, kind));
  }
  tell_french_sides_apart(header.columns);
  header.score = score_of(header.columns);
  return header;
}

Header find_header(const std::vector<Row>& rows, ListKind kind) {
  Header best;
  for (std::size_t index = 0; index < std::min(rows.size(), kMostTitleRows); ++index) {
    const auto is_number = [](const Cell& cell) { return !cell.text.empty() && is_digit(cell.text.front()); };
    if (std::ranges::count_if(rows[index].cells, is_number) >= 3 && best.score > 0) break;
    Header header = header_at(rows, index, kind);
    if (header.score > best.score) best = std::move(header);
  }
  return best;
}

}  // namespace stowkit::list
