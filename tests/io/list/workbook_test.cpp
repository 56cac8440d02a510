#include <xlsxwriter.h>

#include "io/files.hpp"
#include "io/list/lists.hpp"
#include "io/list/words.hpp"
#include "io/list/xml_list.hpp"

namespace stowkit::testing {
namespace {

/// Sheets of rows whose cells are set apart by "|". `edit` gets the first sheet.
std::string workbook_of(const std::vector<std::pair<const char*, std::vector<std::string>>>& sheets,
                        const std::function<void(lxw_workbook*, lxw_worksheet*)>& edit = {}) {
  const std::string path = ::testing::TempDir() + "stowkit-workbook.xlsx";
  lxw_workbook* book = workbook_new(path.c_str());
  for (const auto& [name, rows] : sheets) {
    lxw_worksheet* sheet = workbook_add_worksheet(book, name);
    for (lxw_row_t row = 0; row < rows.size(); ++row) {
      lxw_col_t column = 0;
      for (const std::string& cell : list::split(rows[row], "|"))
        worksheet_write_string(sheet, row, column++, cell.c_str(), nullptr);
    }
  }
  if (edit) edit(book, workbook_get_worksheet_by_name(book, sheets.front().first));
  workbook_close(book);
  std::string bytes = read_file(path);
  std::remove(path.c_str());
  return bytes;
}

TEST(Workbook, TheExampleMatchesItsCsv) {
  EXPECT_EQ(to_json(load_problem("examples/cargo.xlsx")), to_json(load_problem("examples/cargo.csv")));
}

TEST(Workbook, StoredNumbersFormulasAndTruthsNeedNoGuess) {
  const ReadList read(
      workbook_of({{"Cargo", {"L (m)|W (m)|H (m)|Stackable"}}}, [](lxw_workbook*, lxw_worksheet* sheet) {
        worksheet_write_number(sheet, 4, 0, 1.234, nullptr);
        worksheet_write_formula_num(sheet, 4, 1, "=0.1+0.2", nullptr, 0.1 + 0.2);
        worksheet_write_string(sheet, 4, 2, "0,5", nullptr);
        worksheet_write_boolean(sheet, 4, 3, 0, nullptr);
        lxw_row_col_options hidden = {.hidden = 1};
        worksheet_set_row_opt(sheet, 4, LXW_DEF_ROW_HEIGHT, nullptr, &hidden);
      }));
  EXPECT_EQ(read.item().size, (Numbers{1234, 300, 500}));
  EXPECT_EQ(read.item().max_load, 0);
  EXPECT_SAYS(read.notes, "hidden in the sheet, but read: row 5");
}

TEST(Workbook, ALongSheetIsReadWhole) {
  std::vector<std::string> rows = {"Item|L (cm)|W (cm)|H (cm)"};
  std::string csv = rows[0];
  for (int i = 1; i <= 4000; ++i) {
    rows.push_back("crate number " + std::to_string(i) + "|1|2|" + std::to_string(i));
    csv += '\n' + rows.back();
  }
  EXPECT_EQ(to_json(ReadList(workbook_of({{"Cargo", rows}})).problem), to_json(ReadList(csv).problem));
}

TEST(XmlList, GivesWhatOneTreeWould) {
  const auto entries_of = [](const std::string& text) {
    std::string found;
    const auto add = [&](pugi::xml_node row) { found.append(row.text().get()).append(";"); };
    return list::XmlList(text, "data", "row").visit(add) ? found : "damaged";
  };
  EXPECT_EQ(entries_of("<a><!-- <data> --><data n='1'><row>1</row><b/><row/></data><row>2</row></a>"), "1;;");
  EXPECT_EQ(entries_of("<x:a><x:database/><x:data><x:row>1</x:row></x:data></x:a>"), "1;");
  EXPECT_EQ(entries_of("<a><data/><row>1</row></a>"), "");
  EXPECT_EQ(entries_of("<a><data><row>1</data></a>"), "damaged");
  EXPECT_EQ(entries_of("<a><data><row>1</row>"), "damaged");
  std::string rows;
  std::string expected;
  for (int i = 0; i < 20'000; ++i) {
    rows += "<row>" + std::to_string(i) + "</row>";
    expected += std::to_string(i) + ';';
  }
  EXPECT_EQ(entries_of("<data>" + rows + "<!--" + rows + "-->" + rows + "</data>"), expected + expected);
}

TEST(Workbook, ADateIsNoLength) {
  const std::string bytes =
      workbook_of({{"Cargo", {"L (m)|W (m)|H (m)", "1|1|"}}}, [](lxw_workbook* book, lxw_worksheet* sheet) {
        lxw_format* date = workbook_add_format(book);
        format_set_num_format(date, "d. mmm");
        worksheet_write_number(sheet, 1, 2, 45778, date);
      });
  EXPECT_SAYS(list_refusal(bytes), "row 2, column C \"H (m)\": \"(a date)\" is not a number");
}

TEST(Workbook, FindsTheOneSheetOfCargoOrAsks) {
  const std::vector<std::string> trucks = {"Truck|Size (m)|Payload (t)", "Van|4x2x2|1"};
  const std::vector<std::string> monday = {"Item|Size (cm)", "A|1x2x3"};
  EXPECT_EQ(ReadList(workbook_of({{"Notes", {"Call first"}}, {"Fleet", trucks}, {"Mon", monday}})).item().id, "A");
  const std::string two = workbook_of({{"Mon", monday}, {"Tue", {"Item|Size (cm)", "B|1x2x3"}}});
  EXPECT_SAYS(list_refusal(two), "\"Mon\", \"Tue\" may each be the list; choose one with --sheet");
  EXPECT_EQ(ReadList(two, {.list = {.sheet = "tue"}}).item().id, "B");
  EXPECT_SAYS(list_refusal(two, {.list = {.sheet = "Wed"}}), "no sheet is called \"Wed\"");
}

}  // namespace
}  // namespace stowkit::testing
