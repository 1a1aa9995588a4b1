// That the cells add up is checked in every import of these tests. Here is where they go.

#include <fmt/format.h>

#include "tests/import/importing.h"

namespace rankscope::testing {
namespace {

std::string tally_of(const Imported& imported) {
  const CellTally& cells = imported.report.cells;
  std::string text = fmt::format("{} values, {} holes, {} names, {} steps, {} attributes, {} headers", cells.values,
                                 cells.holes, cells.names, cells.steps, cells.attributes, cells.headers);
  for (const LeftOutCells& own : cells.left_out) text += fmt::format(", {} {}", own.count, own.reason);
  return text;
}

TEST(CellTally, OfACleanFile) {
  const Imported imported = import_text("year,name,region,v\n2019,A,x,1\n2019,B,y,NA\n2020,A,x,3\n2020,B,,4\n");
  EXPECT_EQ(tally_of(imported), "3 values, 1 holes, 4 names, 4 steps, 3 attributes, 4 headers");
  EXPECT_EQ(imported.report.cells.total, 19U);
  EXPECT_THAT(imported.report.warnings, IsEmpty());
  EXPECT_THAT(imported.report.notes, IsEmpty());
}

TEST(CellTally, GivesAReasonForAllThatIsLeftOut) {
  const std::string text =
      "Sales\n#,name,2019,2020\n,,(t),(t)\n1,A,1,soon\n2,B,3,4\n3,B,5,6\n4,C,7,8\n,Total,9,9\n\nSource: us\n";
  EXPECT_EQ(
      tally_of(import_text(text, {.duplicates = Duplicates::first, .exclude = {"C"}})),
      "3 values, 0 holes, 5 names, 0 steps, 0 attributes, 4 headers, 2 titles and notes, 2 units, 1 cells that are not "
      "numbers, 4 row numbers, 2 values that --exclude drops, 2 values in repeated rows, 2 values of aggregates");
}

TEST(CellTally, OfOptionsAndOfMatches) {
  EXPECT_THAT(tally_of(import_text("year,name,v,w\n2019,A,1,1\n2020,A,2,2\n",
                                   {.rows = {{"year", "2019"}}, .roles = {{"w", ColumnRole::ignored}}})),
              HasSubstr("4 rows that --rows drops, 1 columns that an option leaves out"));
  EXPECT_EQ(tally_of(import_text("round,home,away,score,crowd\n1,A,B,1-0,500\n2,B,A,off,\n")),
            "1 values, 0 holes, 4 names, 2 steps, 0 attributes, 5 headers, 1 cells that are not scores, 1 columns that "
            "a league table does not use");
}

TEST(CellTally, NoColumnIsATeamAndTheScore) {
  EXPECT_THAT(
      import_error("home,away\nA,2-0\nB,C\nC,1-1\n", {.layout = Layout::matches, .item_columns = {"home", "away"}}),
      HasSubstr("no column holds the matches' scores"));
}

TEST(LeftOut, ItemsStepsAndColumnsWithoutValuesAreNoted) {
  const Imported wide = import_text("name,region,2019,2020,2021\nA,x,1,2,\nB,x,,-,\nC,,,,\nD,y,3,4,\n");
  EXPECT_THAT(wide.report.notes,
              ElementsAre(HasSubstr("\"C\""), HasSubstr("1 item without any value is left out: B"), HasSubstr("2021")));
  EXPECT_THAT(wide.report.warnings, IsEmpty());
  EXPECT_THAT(import_text("year,A,B,Remarks\n2019,1,2,ok\n2020,3,4,ok\n").report.notes,
              ElementsAre(HasSubstr("Remarks")));
}

TEST(LeftOut, NumbersAreWarnedOf) {
  EXPECT_THAT(import_text("name,2019,2020\nA,1,2\n,7,\nB,3,4\n").report.warnings, ElementsAre(HasSubstr("line 3")));
  EXPECT_THAT(import_text("name,2019,2O20,2021,Change\nA,1,2,3,2\n").report.warnings,
              ElementsAre(HasSubstr("steps: \"2O20\".")));
  EXPECT_THAT(import_text("X,5,3\nname,2018,2019,2020\nA,1,2,3\nB,3,2,1\n").report.warnings,
              ElementsAre(HasSubstr("--header")));
}

TEST(LeftOut, NoItemOfATransposedTable) {
  EXPECT_EQ(import_text("date,AL,ID,NO,Cy\n2020-01-01,1,2,4,tbc\n2020-01-02,3,4,5,tbc\n2020-01-03,3,4,6,9\n").values(),
            "AL: 1 3 3; ID: 2 4 4; NO: 4 5 6; Cy: _ _ 9");
}

TEST(LeftOut, WhatHoldsForManyFilesIsSaidOnce) {
  const Imported imported = import_several({{"2019.csv", "A,7\nB,3\n"}, {"2020.csv", "A,5\nB,8\n"}});
  EXPECT_EQ(imported.values(), "A: 7 5; B: 3 8");
  EXPECT_THAT(imported.report.warnings, ElementsAre(AllOf(HasSubstr("In 2 places"), HasSubstr("no header"))));
}

}  // namespace
}  // namespace rankscope::testing
