#include "tests/import/importing.h"

namespace rankscope::testing {
namespace {

TEST(Matches, ColumnsAreFoundByNameOrByTheirCells) {
  for (const char* text :
       {"Date,HomeTeam,AwayTeam,HTHG,HTAG,FTHG,FTAG\n13/08/11,A,B,0,1,2,1\n20/08/11,B,A,1,0,1,1\n",
        "Date,Time,Team 1,HT,FT,Team 2\nSat Aug 13 2011,15:00,A,0-1,2–1,B\nSat Aug 20 2011,12:30,B,1-0,1-1,A\n",
        "Home,G,Away,G\nA,2,B,1\nB,1,A,1\n", "kto,z kim,wynik\nA,B,2:1\nB,A,1:1\n"}) {
    const Imported imported = import_text(text);
    EXPECT_EQ(imported.report.layout, Layout::matches) << text;
    EXPECT_EQ(imported.values(), "A: 3 4; B: 0 1") << text;
    EXPECT_EQ(imported.dataset.matches.size(), 2U);
  }
}

TEST(Matches, HomeAndAwayPointsAreNotMatches) {
  EXPECT_EQ(import_text("year,team,home,away\n2020,A,30,20\n2020,B,25,10\n").values("away"), "A: 20; B: 10");
}

TEST(Matches, WithoutRoundsCountByDate) {
  EXPECT_EQ(import_text("date,home,away,score\n2020-02-01,A,B,0-1\n2020-01-01,A,C,1-0\n").values(),
            "A: 3 3; B: 3 3; C: 0 0");
}

TEST(Matches, APostponedMatchCountsInItsRound) {
  const Imported imported = import_text("round,date,home,away,score\n2,2020-01-08,A,B,0-1\n1,2020-03-01,B,A,0-1\n");
  EXPECT_EQ(imported.values(), "A: 3 3; B: 0 3");
}

TEST(Matches, FixturesAreSkippedAndBadScoresReported) {
  const Imported imported = import_text("home,away,score\nA,B,1-0\nB,A,\nA,C,2-0\nC,B,P-P\n");
  EXPECT_EQ(imported.dataset.matches.size(), 2U);
  EXPECT_THAT(imported.report.warnings, ElementsAre(AllOf(HasSubstr("line 5"), HasSubstr("P-P"))));
  EXPECT_THAT(import_error("home,away,venue\nA,B,x\n"), HasSubstr("scores"));
}

TEST(Matches, OfSeveralSeasonsOpenTheLatest) {
  const std::string text = "season,home,away,score\n2019,A,B,1-0\n2020,A,B,0-1\n";
  EXPECT_EQ(import_text(text).values(), "A: 0; B: 3");
  EXPECT_THAT(import_text(text).offers(), ElementsAre("--rows season=2019"));
  EXPECT_EQ(import_text(text, {.rows = {{"season", "2019"}}}).values(), "A: 3; B: 0");
}

TEST(Matches, OptionsApply) {
  const std::string text = "p,q,x,y\nA,B,1,0\nB,C,2,2\n";
  ImportOptions options{.layout = Layout::matches, .item_columns = {"p", "q"}, .points = {{2, 1, 0}}};
  EXPECT_EQ(import_text(text, options).values(), "A: 2 2; B: 0 1; C: 1 1");
  options.exclude = {"A"};
  options.metrics = {"GF"};
  EXPECT_EQ(import_text(text, options).values(), "B: 2; C: 2");
}

}  // namespace
}  // namespace rankscope::testing
