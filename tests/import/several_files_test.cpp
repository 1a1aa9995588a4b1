#include "tests/import/importing.h"

namespace rankscope::testing {
namespace {

TEST(SeveralFiles, OneAStepTakesItFromTheName) {
  const Imported imported = import_several({{"top_2021.csv", "Name;Score;founded\nB;4,5;1900\nA;3;1950\n"},
                                            {"top_2019.csv", "name,score,founded\nA,1,1950\nC,2,1800\n"}});
  EXPECT_EQ(imported.steps(), "2019, 2021");
  EXPECT_EQ(imported.values("Score"), "B: _ 4.5; A: 1 3; C: 2 _");
  EXPECT_EQ(imported.dataset.name, "top");
  EXPECT_THAT(imported.report.warnings, IsEmpty());
}

TEST(SeveralFiles, NumberedAndPlainNames) {
  const std::string table = "name,score\nA,1\n";
  EXPECT_EQ(import_several({{"week10.csv", table}, {"week9.csv", table}}).steps(), "week9, week10");
  EXPECT_EQ(import_several({{"before.csv", table}, {"after.csv", table}}).steps(), "before, after");
}

TEST(SeveralFiles, OneASourceGivesAMetricEach) {
  const Imported imported = import_several({{"north.csv", "year,name,rank,score\n2020,A,1,9\n2020,B,2,8\n"},
                                            {"south.csv", "year,name,rank\n2020,B,1\n2020,A,7\n"}});
  EXPECT_THAT(imported.active(), ElementsAre("north rank", "south"));
  EXPECT_EQ(imported.values("south"), "A: 7; B: 1");
  EXPECT_TRUE(imported.metric("south").holds_ranks);
  EXPECT_THAT(imported.report.warnings, IsEmpty());
}

TEST(SeveralFiles, SourcesAndStepsTogether) {
  const Imported imported = import_several(
      {{"p-2020.csv", "name,v\nA,1\n"}, {"p-2021.csv", "name,v\nA,2\n"}, {"q-2020.csv", "name,v\nA,3\n"}},
      {.metrics = {"v"}});
  EXPECT_THAT(imported.active(), ElementsAre("p", "q"));
  EXPECT_EQ(imported.values("p"), "A: 1 2");
  EXPECT_EQ(imported.values("q"), "A: 3 _");
}

TEST(SeveralFiles, PartsOfOneTableShareTheirMetrics) {
  EXPECT_EQ(import_several({{"east.csv", "name,2020,2021\nA,1,2\n"}, {"west.csv", "name,2020,2021\nB,3,4\n"}}).values(),
            "A: 1 2; B: 3 4");
}

TEST(LargeFiles, AreReadWholeInPieces) {
  std::string text = "name,note,2019,2020\n";
  for (int row = 0; row < 180; ++row)
    text += "n" + std::to_string(row) + "," + std::string(100'000, 'x') + ",1," + std::to_string(row) + "\n";
  const Imported imported = import_several({{"large.csv", text}});
  EXPECT_EQ(imported.values(), import_text(text).values());
  EXPECT_EQ(imported.dataset.attributes.at(0).values.size(), 1U);
}

TEST(SeveralFiles, MatchesJoinOnlyMatches) {
  const std::string match = "home,away,score\nA,B,1-0\n";
  EXPECT_EQ(import_several({{"a.csv", match}, {"b.csv", match}}).values(), "A: 3 6; B: 0 0");
  EXPECT_THAT([&] { import_several({{"a.csv", match}, {"b.csv", "name,2020\nA,1\n"}}); },
              ::testing::ThrowsMessage<std::exception>(HasSubstr("cannot be joined")));
}

}  // namespace
}  // namespace rankscope::testing
