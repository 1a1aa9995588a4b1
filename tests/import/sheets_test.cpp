// What holds for xlsx, ods and xls alike. files/make_workbooks.py shows what the saved.* files contain.
#include "engine/import/cells/numbers.h"
#include "tests/import/importing.h"
#include "tests/import/support/archives.h"
#include "tests/import/support/grids.h"

namespace rankscope::testing {
namespace {

class SavedWorkbook : public ::testing::TestWithParam<std::string> {
 protected:
  const std::vector<Cells> sheets = sheets_of(sample_file("saved." + GetParam()));
};
INSTANTIATE_TEST_SUITE_P(Formats, SavedWorkbook, ::testing::Values("xlsx", "ods", "xls"));

TEST_P(SavedWorkbook, GivesResultsErrorsAndTimes) {
  EXPECT_THAT(sheets[0].text, AllOf(HasSubstr("text|Łódź 東京 😀|ab||end\nnumbers|-7|0.25|1234567.8910|0.1250|"),
                                    HasSubstr("\nerrors|#DIV/0!|#N/A\n"),
                                    HasSubstr("\ntimes|2020-02-29|2020-03-01 18:30:00|36:00:00|2020-03-02\n")));
  EXPECT_THAT(sheets[0].warnings, IsEmpty());
}

TEST_P(SavedWorkbook, FlagsHiddenSheets) {
  ASSERT_EQ(sheets.size(), 3U);
  EXPECT_FALSE(sheets[0].is_hidden);
  EXPECT_TRUE(sheets[1].is_hidden);
  EXPECT_FALSE(sheets[2].is_hidden);
}

TEST_P(SavedWorkbook, CopiesMergedCellsDownButNotAcross) {
  EXPECT_EQ(sheets[2].text, "Title\nyear|name|a|b\n2019|Ada|1|2\n2019|Bo|3|4\n2019|Cy|5|6\n");
}

TEST_P(SavedWorkbook, ReportsHiddenCellsThatHoldData) {
  EXPECT_THAT(sheets[2].warnings,
              ElementsAre(AllOf(HasSubstr("book, sheet \"Shape\": hidden rows"), HasSubstr("3 cells, starting at B4")),
                          AllOf(HasSubstr("hidden columns"), HasSubstr("4 cells, starting at D2"))));
}

TEST(Formulas, WithoutResultsAreHolesAndReported) {
  for (const char* name : {"uncalculated.xls", "placeholders.xlsx"}) {
    const Cells sheet = sheets_of(sample_file(name)).back();
    EXPECT_EQ(sheet.text, "name|2019|2020\nAda|1\nBo|5\n") << name;
    EXPECT_THAT(sheet.warnings, ElementsAre(AllOf(HasSubstr("formula"), HasSubstr("2 cells, starting at C2"),
                                                  HasSubstr("Open and save"))));
  }
  EXPECT_THAT(sheets_of(sample_file("uncalculated.xlsx"))[0].warnings, ElementsAre(HasSubstr("starting at D2")));
  const Cells ods =
      sheets_of(ods_of("<table><table-row><table-cell><p>A</p></table-cell><table-cell formula='of:=1' "
                       "value-type='float'/></table-row></table>"))[0];
  EXPECT_EQ(ods.text, "A\n");
  EXPECT_THAT(ods.warnings, ElementsAre(AllOf(HasSubstr("formula"), HasSubstr("1 cell, starting at B1"))));
}

TEST(Formulas, AZeroIsAResultUnlessAllAreZeroAndTheFileAsksForCalculation) {
  const std::string zeros =
      "<c><v>0</v></c><c><f t='array' ref='B1:C1'>X</f><v>0</v></c><c><v>0</v></c><c><v>0</v></c>";
  const auto read = [](const std::string& cells, const std::string& calculation) {
    return sheets_of(xlsx_of({.sheets = {{"s", "<row>" + cells + "</row>"}}, .calculation = calculation}))[0].text;
  };
  EXPECT_EQ(read(zeros, ""), "0|0|0|0\n");
  EXPECT_EQ(read(zeros, "fullCalcOnLoad='1'"), "0|||0\n");
  EXPECT_EQ(read(zeros + "<c><f>X</f><v>2</v></c>", "fullCalcOnLoad='1'"), "0|0|0|0|2\n");
}

TEST(ErrorCells, AreNeverNumbers) {
  EXPECT_THAT(sheets_of(sample_file("error-cell.ods"))[0].text, HasSubstr("Ada|1|#DIV/0!\n"));
  const std::string ods = ods_of(
      "<table><table-row><table-cell formula='of:=X' value-type='float' value='0'>"
      "<p>Err:502</p></table-cell></table-row></table>");
  EXPECT_EQ(sheets_of(ods)[0].text, "#ERROR! Err:502\n");
  EXPECT_EQ(sheets_of(xlsx_of({.sheets = {{"s", "<row><c t='e'><v>7</v></c></row>"}}}))[0].text, "#ERROR! 7\n");
  for (const char* text : {"#ERROR! Err:502", "#ERROR! 7"})
    EXPECT_EQ(importing::parse_cell(text).kind, importing::CellKind::word);
}

TEST(MergedCells, HideOldValuesAndCostNothingForEmptyRows) {
  const std::string rows =
      "<row><c><v>1</v></c></row><row><c><v>8</v></c><c><v>2</v></c></row>"
      "<row r='4000000000'><c r='C4000000000'><v>3</v></c></row>";
  const std::string merges = "<mergeCells><mergeCell ref='A1:A4000000000'/></mergeCells>";
  EXPECT_EQ(sheets_of(xlsx_of({.sheets = {{"s", rows}}, .after_rows = merges}))[0].text, "1\n1|2\n1||3\n");
}

TEST(Sheets, ReadAgainCountOnceAgainstTheLimits) {
  const std::string xlsx = xlsx_of({.sheets = {{"s", "<row><c><v>1</v></c></row>" + std::string(3000, ' ')}}});
  const std::string table =
      "<table><table-row number-rows-repeated='1500'><table-cell><p>1</p></table-cell></table-row></table>";
  const ImportLimits limits{.free_unpacked_bytes = 5000, .packing_ratio = 1};
  EXPECT_EQ(sheets_of(xlsx, limits, 5)[0].text, "1\n");
  EXPECT_EQ(sheets_of(ods_of(table), limits, 5)[0].text.size(), 3000U);
  EXPECT_THAT([&] { sheets_of(ods_of(table + table), limits); },
              ::testing::ThrowsMessage<std::exception>(HasSubstr("repeated cells")));
}

TEST(Sheets, MergedTextCannotExplode) {
  std::string rows = "<row><c t='str'><v>" + std::string(1000, 'x') + "</v></c></row>";
  for (int row = 0; row < 100; ++row) rows += "<row><c/><c><v>1</v></c></row>";
  const std::string book =
      xlsx_of({.sheets = {{"s", rows}}, .after_rows = "<mergeCells><mergeCell ref='A1:A999'/></mergeCells>"});
  EXPECT_THAT(import_error(book, {}, {.free_unpacked_bytes = 50'000}), HasSubstr("repeated cells"));
}

}  // namespace
}  // namespace rankscope::testing
