#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "io/list/conventions.hpp"
#include "io/list/entries.hpp"
#include "io/list/quantity.hpp"
#include "stowkit/problem.hpp"

namespace stowkit::list {

/// Turns cells into values, in millimetres and kilograms. It notes each bad cell and goes on, so that one message
/// can name them all.
class CellReader {
 public:
  enum class Need { optional, required };

  CellReader(const Layout& layout, const std::vector<const Row*>& rows, const Conventions& conventions);

  /// Each gives nothing where the list has no such column or the cell is empty or bad.
  std::string text(const Row& row, Field field) const;
  std::optional<double> amount(const Row& row, Field field, Need need);
  std::optional<std::int64_t> whole(const Row& row, Field field, std::int64_t least, Need need);
  /// An empty cell is the opposite of the only answer that its column gives.
  std::optional<bool> answer(const Row& row, Field field);
  /// Length, width and, if there are three `dimensions`, height.
  Numbers size(const Row& row, std::size_t dimensions);

  void reject(const Row& row, Field field, const std::string& cause);
  void reject_row(const Row& row, const std::string& cause);
  void forget_faults() { faults_.clear(); }
  /// Throws InputError, without the file's name, if a cell was bad or a unit is missing.
  /// With `may_lack_units`, a measure may have no unit at all.
  void finish(bool may_lack_units) const;

  /// The units in which the list gave a field or a measure; "" stands for none.
  std::set<std::string_view> units_of(Field field) const;
  std::set<std::string_view> units_of(Measure measure) const;
  std::optional<char> decimal_mark() const { return decimal_mark_; }
  /// What empty cells were taken for, in the yes-or-no columns that have some.
  const std::map<Field, bool>& blank_answers() const { return blank_answers_; }

 private:
  std::vector<Quantity> quantities(const Row& row, const Column& column) const;
  std::optional<char> infer_decimal_mark() const;
  std::optional<Unit> unit_for(const Row& row, const Column& column, const Quantity& quantity);
  std::optional<double> value_of(const Row& row, const Column& column, const Quantity& quantity);
  std::optional<bool> blank_answer(const Column& column);
  Numbers size_from_one_cell(const Row& row, const Column& column, std::size_t dimensions);

  const Layout& layout_;
  const std::vector<const Row*>& rows_;
  Conventions conventions_;
  std::optional<char> decimal_mark_;
  std::map<Field, std::set<std::string_view>> units_;
  std::map<Field, bool> blank_answers_;
  std::set<Field> mixed_answers_;
  std::map<std::pair<int, std::size_t>, std::string> faults_;  ///< by row and column
};

}  // namespace stowkit::list
