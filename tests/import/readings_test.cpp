#include "tests/import/importing.h"

namespace rankscope::testing {
namespace {

// The values, if the reading gave no warning.
std::string sure_values(const std::string& text) {
  const Imported imported = import_text(text);
  return imported.report.warnings.empty() ? imported.values() : imported.report.warnings[0];
}

TEST(Readings, NumbersInNamesAreNoSteps) {
  EXPECT_EQ(sure_values(",gpt-4-0314,gpt-4-0613,beta-1114,beta-1121\n20230508,5,3,2,1\n20230522,4,3,6,2\n"),
            "gpt-4-0314: 5 4; gpt-4-0613: 3 3; beta-1114: 2 6; beta-1121: 1 2");
}

TEST(Readings, ItemsThatRecurOutweighYearsInHeaders) {
  EXPECT_EQ(sure_values("Taken,Rank,Team,2015 Avg.,2014 "
                        "Avg.\n2015-09-03,1,A,5,9\n2015-09-03,2,B,4,8\n2015-10-01,1,B,5,9\n2015-10-01,2,A,4,8\n"),
            "A: 1 2; B: 2 1");
}

TEST(Readings, NumberedColumnsOutweighATimeThatNeverChanges) {
  EXPECT_EQ(sure_values("year,song,entered,wk1,wk2,wk3\n2000,A,2000-02-26,87,82,72\n2000,B,2000-09-02,91,87,\n"),
            "A: 87 82 72; B: 91 87 _");
}

TEST(Readings, TheCornerMayNameTheOtherAxis) {
  EXPECT_EQ(sure_values("time,40,50,60\ngeneA,1,2,3\ngeneB,3,2,1\n"), "geneA: 1 2 3; geneB: 3 2 1");
  EXPECT_EQ(sure_values("country,A,B\n2019,1,2\n2020,3,4\n"), "A: 1 3; B: 2 4");
}

TEST(Readings, TheTimeIsTheColumnOverWhichItemsRecur) {
  EXPECT_EQ(sure_values("Year,seen,title,gross\n1999,2020-01-01,A,1\n2001,2020-01-01,B,2\n1999,2020-02-01,A,3\n2001,"
                        "2020-02-01,B,5\n"),
            "A: 1 3; B: 2 5");
}

TEST(Readings, AnIdOutweighsAGroup) {
  EXPECT_EQ(sure_values("id,colour,2019,2020\nk,red,1,2\nl,red,3,4\nm,blue,5,6\nn,green,7,8\n"),
            "k: 1 2; l: 3 4; m: 5 6; n: 7 8");
}

TEST(Readings, ValuesThatLookLikeYearsAreNoHeaderAndNoTime) {
  EXPECT_EQ(sure_values("round,,elo\nRound 1,A,1706\nRound 1,B,1552\nRound 2,A,1710\nRound 2,B,1560\n"),
            "A: 1706 1710; B: 1552 1560");
  EXPECT_EQ(sure_values("taken,name,time\n2020-01,A,1882\n2020-01,B,2183\n2020-02,A,1549\n2020-02,B,1900\n"),
            "A: 1882 1549; B: 2183 1900");
}

TEST(Readings, MethodsAreRankedOverProblems) {
  EXPECT_EQ(sure_values("method_name,dataset_name,f\nm,d1,9\nm,d2,8\nm,d3,7\nn,d1,5\nn,d2,6\nn,d3,9\n"),
            "m: 9 8 7; n: 5 6 9");
  EXPECT_EQ(sure_values("model,task,f\nm,sums,9\nm,maps,8\nm,puns,7\nn,sums,5\nn,maps,6\nn,puns,4\n"),
            "m: 9 8 7; n: 5 6 4");
}

TEST(Readings, AColumnThatAnOptionCallsAMetricIsOne) {
  EXPECT_EQ(import_text("year,name,Q1,Q2,Q3,Q4\n2019,A,1,2,3,4\n2020,A,5,6,7,8\n", {.metrics = {"Q2"}}).values(),
            "A: 2 6");
}

TEST(CloseCalls, WhichAxisIsTime) {
  EXPECT_THAT(answers_for("Year,Jan,Feb\n2019,1,2\n2020,3,4\n"),
              ElementsAre(Pair("--layout transposed --time Year", "Jan: 1 3; Feb: 2 4"),
                          Pair("--layout wide", "2019: 1 2; 2020: 3 4")));
  EXPECT_THAT(answers_for("a,b,v\np,x,1\np,y,2\nq,x,3\nq,y,4\n"),
              ElementsAre(Pair("--layout long --time b", "p: 1 2; q: 3 4"),
                          Pair("--layout long --item b --time a", "x: 1 3; y: 2 4")));
}

TEST(CloseCalls, WhichColumnNamesTheItem) {
  const Imported songs = import_text("week,song,the artist,n\n1,S,X,5\n1,T,Y,6\n2,S,Y,7\n2,T,X,8\n");
  EXPECT_EQ(songs.values(), "S: 5 7; T: 6 8");
  EXPECT_THAT(songs.offers(), ElementsAre("--item 'the artist'"));
  EXPECT_EQ(sure_values("year,country,land,n\n2019,A,a,5\n2019,B,b,6\n2020,A,a,7\n2020,B,b,8\n"), "A: 5 7; B: 6 8");
}

TEST(CloseCalls, WhetherNumbersAreAHeader) {
  EXPECT_THAT(answers_for("Ada,1,5,9\nBo,7,4,7\nCy,3,3,8\n"),
              ElementsAre(Pair("--header 1", "Bo: 7 4 7; Cy: 3 3 8"),
                          Pair("--header none", "Ada: 1 5 9; Bo: 7 4 7; Cy: 3 3 8")));
}

TEST(Readings, PlacesAtEveryStepAreRanks) {
  const std::string places = "name,2019,2020,2021\nA,1,2,3\nB,2,1,1\nC,3,4,2\nD,4,3,5\n";
  EXPECT_TRUE(import_text(places + "E,5,5,4\n").metric("").holds_ranks);
  EXPECT_FALSE(import_text(places + "E,5,5,7.5\n").metric("").lower_is_better);
}

TEST(Readings, ItemsThatNeverComeBackAreWarnedOf) {
  EXPECT_THAT(import_text("year,film,gross\n2019,A,5\n2019,B,6\n2020,C,7\n2020,D,8\n").report.warnings,
              ElementsAre(HasSubstr("no item has a value at two steps")));
}

TEST(Readings, ThousandsOfNumberedItemsBesideDates) {
  std::string header = "date";
  std::string values;
  for (int item = 1; item <= 2500; ++item) {
    header += ",probe " + std::to_string(item);
    values += ",0.5";
  }
  const Imported imported = import_text(header + "\n2020-01-01" + values + "\n2020-01-02" + values + "\n");
  EXPECT_EQ(imported.dataset.item_count(), 2500U);
  EXPECT_EQ(imported.steps(), "2020-01-01, 2020-01-02");
}

TEST(Readings, TheHeadersLineMayBeGiven) {
  const std::string text = "a,b,c\nname,x,y\nA,1,2\nB,3,4\n";
  EXPECT_EQ(import_text(text, {.layout = Layout::wide, .header_line = 2}).steps(), "x, y");
  EXPECT_THAT(import_error(text, {.header_line = 9}), HasSubstr("line 9"));
}

}  // namespace
}  // namespace rankscope::testing
