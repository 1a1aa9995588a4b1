#include "tests/import/importing.h"

namespace rankscope::testing {
namespace {

void expect_clean(const std::string& text, const std::string& steps, const std::string& values,
                  const char* metric = "") {
  const Imported imported = import_text(text);
  EXPECT_EQ(imported.steps(), steps) << text;
  EXPECT_EQ(imported.values(metric), values) << text;
  EXPECT_THAT(imported.report.warnings, IsEmpty()) << text;
}

TEST(StackedBlocks, UnderHeadingsOrHeadersOfTheirOwn) {
  for (const char* text :
       {"2019,\nname,points\nA,1\nB,5\n,\n2020,\nname,points\nA,9\nB,2\n",
        "2019\nin tonnes\nname,points\nA,1\nB,5\n2020\nin tonnes\nname,points\nA,9\nB,2\n",
        "name,points\n2019\nA,1\nB,5\n2020\nA,9\nB,2\n",
        "Top 2 of 2019\nname,points\nA,1\nB,5\n\nTop 2 of 2020\nPoints,Name\n9,A\n2,B\nSource: us\n",
        "2019,points\nA,1\nB,5\n\n2020,points\nA,9\nB,2\n", "name,2019\nA,1\nB,5\n\nname,2020\nA,9\nB,2\n",
        "Year:,2019,\nname,side,points\nA,x,1\nB,y,5\nYear:,2020,\nname,side,points\nA,x,9\nB,y,2\n"}) {
    expect_clean(text, "2019, 2020", "A: 1 9; B: 5 2");
  }
}

TEST(StackedBlocks, OfMetricsGroupsAndMatches) {
  expect_clean("Sales\nname,2019,2020\nA,1,9\nB,5,2\n\nProfit\nname,2019,2020\nA,1,2\nB,3,1\n", "2019, 2020",
               "A: 1 2; B: 3 1", "Profit");
  expect_clean("Round 1\nhome,away,score\nA,B,1-0\nRound 2\nhome,away,score\nB,A,2-2\n", "Round 1, Round 2",
               "A: 3 4; B: 0 1");
  const Imported groups = import_text("North\nname,2019,2020\nA,1,9\n\nSouth\nname,2019,2020\nB,3,1\n");
  EXPECT_THAT(groups.dataset.attributes.at(0).values, ElementsAre("North", "South"));
}

TEST(StackedBlocks, LoseTheirTotalsAndKeepTheirLines) {
  const Imported imported = import_text("2019\nname,v\nA,1\nB,5\nTotal,6\n2020\nname,v\nA,9\nB,soon\nTotal,9\n");
  EXPECT_EQ(imported.values(), "A: 1 9; B: 5 _");
  EXPECT_THAT(imported.report.warnings, ElementsAre(HasSubstr("line 9")));
  EXPECT_THAT(imported.report.notes, ElementsAre(HasSubstr("Total")));
}

TEST(StackedBlocks, AreNotStepsWithoutValues) {
  expect_clean("year,A,B\n2018,,\n2019,1,5\n2020,,\n2021,9,2\n", "2019, 2021", "A: 1 9; B: 5 2");
}

TEST(NameLists, AColumnOrARowForEachStep) {
  for (const char* text :
       {"#,2019,2020\n1,A,B\n2,B,C\n", "2019,2020\nA,B\nB,C\n", "2019,2020,remark\nA,B,close\nB,C,clear\n",
        ",2019,2020\n0,A,B\n1,B,C\n", "year,Rank 1,Rank 2\n2019,A,B\n2020,B,C\n",
        "Year,Host,Winner,Runner-up\n2019,X,A,B\n2020,Y,B,C\n"}) {
    expect_clean(text, "2019, 2020", "A: 1 _; B: 2 1; C: _ 2");
    EXPECT_TRUE(import_text(text).metric("").holds_ranks);
  }
  expect_clean("Pos,Ann,Ben\n1st,A,B\n2nd,B,A\n", "Ann, Ben", "A: 1 2; B: 2 1");
}

TEST(NameLists, WithValuesBesideTheNames) {
  expect_clean("2019,,,2020,\nname,points,,name,points\nA,9,,B,7\nB,5,,A,2\n", "2019, 2020", "A: 9 2; B: 5 7");
  for (const char* text : {"Rank,2019,,2020,\n1,A,9,B,7\n2,B,5,A,2\n", "#,2019,2020\n1,A (9),B (7)\n2,B (5),A (2)\n"})
    expect_clean(text, "2019, 2020", "A: 9 2; B: 5 7", "value");
}

TEST(NameLists, OfDifferentItemsSideBySide) {
  for (const char* text : {"Rank,Boys,Count,,Rank,Girls,Count\n1,Al,9,,1,Eve,8\n2,Bo,7,,2,Di,6\n",
                           "Rank,Boys,Number of boys,Girls,Number of girls\n1,Al,9,Eve,8\n2,Bo,7,Di,6\n"}) {
    const Imported imported = import_text(text);
    EXPECT_EQ(imported.values(), "Al: 1; Bo: 2");
    EXPECT_EQ(import_text(text, {.rows = {{"list", "Girls"}}}).values(), "Eve: 1; Di: 2");
  }
  EXPECT_EQ(import_text("name,points,coach,age\nA,9,X,50\nB,7,Y,60\n").dataset.item_count(), 2U);
}

TEST(NameLists, AreNotGrades) {
  EXPECT_THAT(import_error("land,2019,2020\nA,good,fair\nB,fair,good\n"), HasSubstr("no column holds numbers"));
}

TEST(JoinedHeaders, NameAMetricAndAnItem) {
  for (const std::string header :
       {"Date,Cases_A,Cases_B C,Deaths_A,Deaths_B C\n", "Date,Cases A,Cases B C,Deaths A,Deaths B C\n",
        "Date,A (Cases),B C (Cases),A (Deaths),B C (Deaths)\n",
        "Kind,Cases,Cases,Deaths,Deaths\nPlace,A,B C,A,B C\nDate,,,,\n"}) {
    expect_clean(header + "2020-01-01,10,5,1,0\n2020-01-02,12,30,1,4\n", "2020-01-01, 2020-01-02", "A: 1 1; B C: 0 4",
                 "Deaths");
  }
}

TEST(JoinedHeaders, OfASingleItem) {
  expect_clean("Price,Close,Volume\nTicker,A,A\nDate,,\n2024-01-02,1,20\n2024-01-03,4,30\n", "2024-01-02, 2024-01-03",
               "A: 20 30", "Volume");
}

TEST(JoinedHeaders, InDoubtAreAQuestion) {
  const std::string text = "year,p_x,p_y,q_x,q_y\n2019,1,2,3,4\n2020,5,6,7,8\n";
  EXPECT_THAT(answers_for(text), Contains(Pair("--column-names metric-item", "x: 1 5; y: 2 6")));
  EXPECT_EQ(import_text(text, {.column_names = ColumnNaming::item_and_metric}).values("y"), "p: 2 6; q: 4 8");
  EXPECT_EQ(import_text(text, {.column_names = ColumnNaming::item}).dataset.item_count(), 4U);
  EXPECT_EQ(import_text("year,North Dakota,South Dakota,North Carolina,South Carolina\n2019,1,2,3,4\n2020,5,6,7,8\n")
                .dataset.item_count(),
            4U);
  EXPECT_THAT(import_error("year,A,B\n2019,1,2\n", {.column_names = ColumnNaming::metric_and_item}),
              HasSubstr("two parts"));
}

TEST(Pivots, AsPandasWritesThem) {
  for (const char* text :
       {",points,points\nyear,2019,2020\nname,,\nA,1,9\nB,5,2\n", ",points,points\n,2019,2020\nA,1,9\nB,5,2\n",
        ",points,points\nname,A,B\nyear,,\n2019,1,5\n2020,9,2\n", "year,2019,2020\nname,,\nA,1,9\nB,5,2\n",
        ",,points,points\nyear,,2019,2020\nregion,name,,\nN,A,1,9\nN,B,5,2\n",
        ",sum,sum\n,points,points\nyear,2019,2020\nname,,\nA,1,9\nB,5,2\n"}) {
    expect_clean(text, "2019, 2020", "A: 1 9; B: 5 2");
    EXPECT_THAT(import_text(text).report.notes, IsEmpty());
  }
}

TEST(Pivots, ARepeatedHeaderIsNoUpperLevel) {
  EXPECT_THAT(answers_for("name,2019,2020,2020\nA,1,2,3\nB,4,3,2\n"),
              Contains(Pair("--duplicates first", "A: 1 2; B: 4 3")));
}

TEST(Pivots, AMarkdownRuleIsNoLevel) {
  expect_clean("| name | 2019 | 2020 |\n|---|---:|---:|\n| A | 1 | 9 |\n| B | 5 | 2 |\n", "2019, 2020",
               "A: 1 9; B: 5 2", "value");
}

TEST(Matrices, WithoutAHeaderHaveAnItemInEachRow) {
  EXPECT_EQ(import_text("0.5,0.7,0.9\n0.4,0.3,0.2\n").values(), "row 1: 0.5 0.7 0.9; row 2: 0.4 0.3 0.2");
  EXPECT_EQ(import_text("5,3,9\n4,3,2\n2,2,5\n").values(), "row 1: 5 3 9; row 2: 4 3 2; row 3: 2 2 5");
  EXPECT_EQ(import_text("Ada,31,4,7\nBo,22,4,9\n").values(), "Ada: 31 4 7; Bo: 22 4 9");
  const Imported classes = import_text("1\t-0.7\t1.1\t0.3\n2\t0.9\t1.4\t-0.5\n1\t-0.6\t-1.5\t0.2\n");
  EXPECT_EQ(classes.steps(), "1, 2, 3");
  EXPECT_THAT(classes.dataset.attributes.at(0).values, ElementsAre("1", "2"));
  EXPECT_THAT(classes.report.warnings, ElementsAre(HasSubstr("--header 1")));
}

TEST(Matrices, MayHaveAStepInEachRow) {
  EXPECT_EQ(import_text("2020-01-01,1,5\n2020-02-01,9,2\n").values(), "column 2: 1 9; column 3: 5 2");
  const Imported told = import_text("5,3\n4,6\n", {.layout = Layout::transposed, .header_line = 0});
  EXPECT_EQ(told.values(), "column 1: 5 4; column 2: 3 6");
  EXPECT_THAT(told.report.warnings, IsEmpty());
}

}  // namespace
}  // namespace rankscope::testing
