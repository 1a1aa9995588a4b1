#include "tests/import/importing.h"

namespace rankscope::testing {
namespace {

std::string roles_in(const Imported& imported) {
  std::string text(layout_name(imported.report.layout));
  for (const ColumnReport& column : imported.report.columns) text.append(", ").append(role_name(column.role));
  return text;
}

TEST(LongLayout, FindsEachColumnsRole) {
  const Imported imported = import_text(
      ",Code,Entity,colour,Season,end year,team id,goals,fouls\n"
      "0,a,Ann,#112233,2019-20,2020,7,1,5\n1,b,Bo,#445566,2019-20,2020,8,2,6\n2,a,Ann,#112233,2020-21,2021,7,3,7\n");
  EXPECT_EQ(roles_in(imported), "long, ignored, attribute, item, attribute, time, ignored, attribute, metric, metric");
  EXPECT_EQ(imported.values("goals"), "Ann: 1 3; Bo: 2 _");
  EXPECT_THAT(imported.active(), ElementsAre("goals"));
  EXPECT_THAT(imported.report.warnings, IsEmpty());
}

TEST(LongLayout, NeedsNoFamiliarNames) {
  EXPECT_EQ(import_text("kto,kiedy,ile\nA,2020,1\nB,2020,2\nA,2021,3\nB,2021,4\n").values(), "A: 1 3; B: 2 4");
  EXPECT_EQ(import_text("id,t,v\n7,1,0.5\n7,2,0.6\n9,1,0.7\n9,2,0.1\n").values(), "7: 0.5 0.6; 9: 0.7 0.1");
}

TEST(LongLayout, ValuesThatLookLikeTimesStayValues) {
  EXPECT_EQ(import_text("name,elo,date\nA,2100,2020-01\nA,2000,2020-02\n").values("elo"), "A: 2100 2000");
  EXPECT_EQ(import_text("year,name,time\n2020,A,9.58\n2020,B,9.7\n").values("time"), "A: 9.58; B: 9.7");
}

TEST(LongLayout, MetricNamesInAColumn) {
  for (const std::string header : {"year,name,indicator,amount\n", "year,name,what,value\n"}) {
    const Imported imported = import_text(header + "2020,A,p,1\n2020,A,q,2\n2020,B,p,3\n2021,A,p,5\n2021,A,q,6\n");
    EXPECT_EQ(roles_in(imported), "long, time, item, metric name, metric");
    EXPECT_EQ(imported.values("p"), "A: 1 5; B: 3 _");
    EXPECT_EQ(imported.values("q"), "A: 2 6; B: _ _");
  }
}

TEST(LongLayout, ASecondColumnMayCompleteTheName) {
  EXPECT_EQ(import_text("year,name,sex,births\n2020,Sam,F,1\n2020,Sam,M,2\n2020,Eve,F,3\n2021,Sam,M,4\n").values(),
            "Sam F: 1 _; Sam M: 2 4; Eve F: 3 _");
  EXPECT_EQ(import_text("year,id,name,runs\n2020,x1,Ken,1\n2020,x2,Ken,2\n2020,x3,Al,3\n2021,x2,Ken,4\n").values(),
            "Ken (x1): 1 _; Ken (x2): 2 4; Al: 3 _");
}

TEST(LongLayout, ATradedPlayerStaysOneItemWithAllHisTeams) {
  for (const std::string team : {"Team", "side"}) {
    const Imported imported = import_text(
        "year,name," + team + ",pts\n2020,A,2TM,5\n2020,A,X,2\n2020,A,Y,3\n2020,B,X,1\n2021,A,Y,1\n2021,B,X,2\n");
    EXPECT_EQ(imported.values(), "A: 5 1; B: 1 2");
    EXPECT_THAT(imported.dataset.attributes[0].values, ElementsAre("2TM", "X", "Y"));
    EXPECT_THAT(imported.dataset.attributes[0].further_codes, ElementsAre(std::pair(0U, 1U), std::pair(0U, 2U)));
    EXPECT_THAT(imported.report.warnings, IsEmpty());
  }
}

TEST(LongLayout, ARareRemarkOrAskingForSumsKeepsTheItemWhole) {
  EXPECT_THAT(answers_for("name,year,v,note\nA,2020,1,ok\nA,2020,2,redone\nB,2020,3,ok\nA,2021,1,ok\nB,2021,3,ok\n"),
              ElementsAre(Pair("--duplicates sum", "A: 3 1; B: 3 3"), Pair("--duplicates mean", "A: 1.5 1; B: 3 3"),
                          Pair("--duplicates first", "A: 1 1; B: 3 3"), Pair("--duplicates last", "A: 2 1; B: 3 3")));
  EXPECT_EQ(import_text("year,name,sex,n\n2020,A,F,1\n2020,A,M,2\n", {.duplicates = Duplicates::sum}).values(), "A: 3");
}

TEST(LongLayout, ModelsMayBeTheItems) {
  EXPECT_EQ(import_text("year,model,maker,score\n2020,p,x,1\n2020,q,x,2\n2021,p,x,3\n").values(), "p: 1 3; q: 2 _");
}

TEST(LongLayout, StepsAreCarriedDownAndMissingNamesReported) {
  const Imported imported = import_text("year,name,v\n2020,A,1\n,B,2\n2021,A,3\n,B,4\n,C,-\n2021,,5\n");
  EXPECT_EQ(imported.values(), "A: 1 3; B: 2 4");
  EXPECT_THAT(imported.report.warnings, ElementsAre(HasSubstr("line 7"), HasSubstr("carried down")));
}

TEST(WideLayout, AnUnnumberedStepIsReported) {
  const std::string text = "team,Week 1,Week 2,Final\nA,1,2,3\n";
  EXPECT_THAT(import_text(text).report.warnings, ElementsAre(HasSubstr("\"Final\"")));
  EXPECT_EQ(import_text(text, {.layout = Layout::wide}).steps(), "Week 1, Week 2, Final");
}

TEST(LongLayout, WithoutTimesIsOneStepAndSaysSo) {
  const Imported imported = import_text("name,2P,3P,points,fouls,steals\nA,1,2,3,4,5\nB,5,4,3,2,1\n");
  EXPECT_EQ(imported.values("3P"), "A: 2; B: 4");
  EXPECT_THAT(imported.report.warnings, ElementsAre(HasSubstr("--layout wide")));
}

TEST(WideLayout, DropsEmptyStepsAndItems) {
  const Imported imported =
      import_text("name,region,founded,2021,2020,2022\nA,x,1899,2,1,\nB,x,1905,,,\nC,y,1910,0,-,\n");
  EXPECT_EQ(roles_in(imported), "wide, item, attribute, attribute, step, step, step");
  EXPECT_EQ(imported.values(), "A: 1 2; C: _ 0");
}

TEST(WideLayout, StepsWithinNames) {
  for (const std::string header : {"X1990,X2000", "1990 [YR1990],2000 [YR2000]", "pop_1990,pop_2000"}) {
    EXPECT_EQ(import_text("name," + header + "\nA,5,6\n").steps(), "1990, 2000") << header;
  }
  EXPECT_EQ(import_text("name,1990,2000,2010 (est.)\nA,5,6,7\n").steps(), "1990, 2000, 2010");
  const Imported race = import_text("Name,Position1,TimeBack1,Position2,TimeBack2\nA,1,0:00,2,0:07\nB,2,1:05,1,0:00\n");
  EXPECT_EQ(race.steps(), "1, 2");
  EXPECT_THAT(race.active(), ElementsAre("Position"));
  EXPECT_EQ(race.values("TimeBack"), "A: 0 7; B: 65 0");
}

TEST(WideLayout, TwoHeaderRows) {
  for (const std::string header :
       {",2020,2020,2021,2021\nname,rank,score,rank,score\n", "name,2020,,2021,\n,rank,score,rank,score\n"}) {
    EXPECT_EQ(import_text(header + "A,1,90,2,80\nB,2,85,1,88\n").values("score"), "A: 90 80; B: 85 88");
  }
}

TEST(WideLayout, AnIndicatorNamesTheMetric) {
  const std::string one = "Series Name,Country,2020,2021\nArable land,A,1,2\nArable land,B,3,4\n";
  EXPECT_THAT(import_text(one).active(), ElementsAre("Arable land"));
  EXPECT_EQ(import_text(one + "Forest,A,5,6\n").values("Forest"), "A: 5 6; B: _ _");
}

TEST(WideLayout, TimeInTheCornerMeansTheHeader) {
  EXPECT_EQ(import_text("TIME,2020,,2021,\nA,1,p,2,\nB,3,,4,e\n").values(), "A: 1 2; B: 3 4");
}

TEST(TransposedLayout, StepsAsRows) {
  for (const std::string corner : {"race", ""}) {
    const Imported imported = import_text(corner + ",Team 1,Team 2\nrace 2,3,4\nrace 1,1,\n");
    EXPECT_EQ(roles_in(imported), "transposed, time, item's values, item's values");
    EXPECT_EQ(imported.values(), "Team 1: 1 3; Team 2: _ 4");
  }
  EXPECT_EQ(import_text(",A,B\n,-,-\n2020,1,2\n2021,3,4\n").values(), "A: 1 3; B: 2 4");
  EXPECT_EQ(import_text(",A,B\n0,5,6\n1,7,8\n").values(), "A: 5 7; B: 6 8");
  EXPECT_EQ(import_text("year,A,B,Total,Remarks\n2020,1,2,3,ok\n2021,3,4,7,ok\n").values(), "A: 1 3; B: 2 4");
}

TEST(Options, LayoutOverrulesDetection) {
  const std::string text = "group,rent,food\nold,1,2\nyoung,3,4\n";
  EXPECT_EQ(import_text(text, {.layout = Layout::wide}).values(), "old: 1 2; young: 3 4");
  EXPECT_EQ(import_text(text, {.layout = Layout::transposed}).values(), "rent: 1 3; food: 2 4");
}

TEST(Options, Duplicates) {
  const std::string text = "year,name,goals\n2020,A,1\n2020,A,\n2020,A,5\n2020,A,3\n";
  for (const auto& [rule, expected] : {std::pair(Duplicates::first, "A: 1"),
                                       {Duplicates::last, "A: 3"},
                                       {Duplicates::sum, "A: 9"},
                                       {Duplicates::mean, "A: 3"}}) {
    const Imported imported = import_text(text, {.duplicates = rule});
    EXPECT_EQ(imported.values(), expected);
    EXPECT_THAT(imported.report.warnings, IsEmpty());
  }
  EXPECT_THAT(import_error("year,name,v\n2020,A,1e308\n2020,A,1e308\n", {.duplicates = Duplicates::sum}),
              HasSubstr("too large"));
}

constexpr const char* regions = "year,name,region,points,fouls\n2020,A,x,1,4\n2020,B,y,2,5\n2020,C,z,3,6\n";

TEST(Options, ChooseRowsColumnsAndRoles) {
  EXPECT_EQ(import_text(regions, {.rows = {{"region", "x"}, {"region", "z"}}}).values(), "A: 1; C: 3");
  EXPECT_EQ(import_text(regions, {.exclude = {"B"}}).values(), "A: 1; C: 3");
  EXPECT_EQ(import_text(regions, {.item_columns = {"region", "name"}}).values(), "x A: 1; y B: 2; z C: 3");
  const Imported fouls = import_text(regions, {.metrics = {"FOULS"}, .lower_is_better = {"fouls"}});
  EXPECT_THAT(fouls.active(), ElementsAre("fouls"));
  EXPECT_TRUE(fouls.metric("fouls").lower_is_better && !fouls.metric("points").lower_is_better);
  EXPECT_EQ(
      roles_in(import_text(regions, {.roles = {{"region", ColumnRole::ignored}, {"points", ColumnRole::attribute}}})),
      "long, time, item, ignored, attribute, metric");
}

TEST(Options, UnknownNamesAreListedWithTheKnownOnes) {
  EXPECT_THAT(import_error(regions, {.metrics = {"ponts"}}), AllOf(HasSubstr("ponts"), HasSubstr("points")));
  EXPECT_THAT(import_error(regions, {.time_column = "yaer"}), AllOf(HasSubstr("--time"), HasSubstr("year")));
  EXPECT_THAT(import_error(regions, {.rows = {{"region", "w"}}}), HasSubstr("x, y, z"));
  EXPECT_THAT(import_error(regions, {.exclude = {"D"}}), HasSubstr("--exclude"));
}

TEST(Report, HoldsTheCellsEvenWhenTheImportFails) {
  ImportReport report;
  Progress progress;
  EXPECT_ANY_THROW(import_bytes("a.csv", regions, {.item_columns = {"nope"}}, report, progress));
  ASSERT_EQ(report.columns.size(), 5U);
  ASSERT_EQ(report.preview.size(), 3U);
  EXPECT_THAT(report.preview[1], ElementsAre("2020", "B", "y", "2", "5"));
}

}  // namespace
}  // namespace rankscope::testing
