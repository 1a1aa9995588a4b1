#include <fmt/format.h>

#include "tests/import/importing.h"

namespace rankscope::testing {
namespace {

// Two years of three places, whose further cells are the same in both.
std::string places_with(const std::string& headers, const std::array<const char*, 3>& cells) {
  return fmt::format(
      "year,place,score,{0}\n2019,A,5,{1}\n2019,B,6,{2}\n2019,C,7,{3}\n2020,A,5.1,{1}\n2020,B,6.1,{2}\n2020,C,7.1,{3}"
      "\n",
      headers, cells[0], cells[1], cells[2]);
}

TEST(Roles, CodesYearsCoordinatesAndMarginsAreReadButNotRanked) {
  for (const std::string& text : {places_with("lat,long", {"32.8,-86.8", "42.7,-107.3", "46.9,-110.4"}),
                                  places_with("standard error,lower,upper", {".1,4,5.5", ".2,5,7", ".1,6.5,8"}),
                                  places_with("score_err,lo95,hi95", {".1,4,5.5", ".2,5,7", ".1,6.5,8"}),
                                  places_with("x,y", {"3.5,1.5", "2.5,7.5", "4.5,2.5"}),
                                  places_with("ccode,founded", {"2,1899", "20,1899", "31,1905"})}) {
    const Imported imported = import_text(text);
    EXPECT_THAT(imported.active(), ElementsAre("score")) << text;
    EXPECT_THAT(imported.report.warnings, IsEmpty());
    const std::string last = imported.dataset.metrics.back().name;
    EXPECT_THAT(import_text(text, {.metrics = {last}}).active(), ElementsAre(last));
    EXPECT_THAT(imported.report.decisions, Contains(Pair("no measures", HasSubstr(last))));
  }
}

TEST(Roles, LookAlikesAreMeasures) {
  EXPECT_THAT(import_text(places_with("errors,long,lower income,upper income", {"1,5,9.5,1.5", "1,5,8,2", "2,6,9,1"}))
                  .report.decisions,
              ::testing::Not(Contains(Pair("no measures", ::testing::_))));
  EXPECT_THAT(import_text("year,name,lat,lon\n2019,A,1.5,2.5\n2020,A,1.6,2.5\n").active(), ElementsAre("lat"));
}

TEST(Roles, AValueIsReadWithoutItsMargin) {
  const Imported imported = import_text("method,2021,2022\nA,68.4(7.1),70.2 ± 3.0\nB,71 (69-73),-6 +/- 1\n");
  EXPECT_EQ(imported.values(), "A: 68.4 70.2; B: 71 -6");
  EXPECT_THAT(imported.report.notes, ElementsAre(HasSubstr("margin")));
}

constexpr const char* late_start = "name,1,2,3,4,5,6,7\nA,0,0,0,0,5,0,4\nB,0,4,5,4,3,2,0\n";

TEST(Zeros, AreHolesWhereTheOtherValuesMakeThemImplausible) {
  const std::string index = "name,1,2,3,4,5\nA,0,0,6.1,6.2,6.3\nB,7,7.2,0,7.1,7.3\n";
  EXPECT_EQ(import_text(index).values(), "A: _ _ 6.1 6.2 6.3; B: 7 7.2 _ 7.1 7.3");
  EXPECT_THAT(import_text(index).offers(), ElementsAre("--zeros value"));
  EXPECT_EQ(import_text(index, {.zeros = Zeros::value}).values(), "A: 0 0 6.1 6.2 6.3; B: 7 7.2 0 7.1 7.3");
}

TEST(Zeros, StayInCountsInRunningTotalsAndBesideBlanks) {
  EXPECT_EQ(import_text(late_start).values(), "A: 0 0 0 0 5 0 4; B: 0 4 5 4 3 2 0");
  EXPECT_EQ(import_text("name,1,2,3,4,5\nA,0,0,600,1200,1210\nB,9000,9010,9020,9030,9040\n").values(),
            "A: 0 0 600 1200 1210; B: 9000 9010 9020 9030 9040");
  EXPECT_EQ(import_text("year,name,games,aim\n2001,A,70,.8\n2002,A,71,.81\n2003,A,75,.82\n2004,A,1,0\n2004,B,1,\n")
                .values("aim"),
            "A: 0.8 0.81 0.82 0; B: _ _ _ _");
}

TEST(Zeros, AtTheEndsBecomeHolesOnRequest) {
  const Imported imported = import_text(late_start, {.zeros = Zeros::absent});
  EXPECT_EQ(imported.steps(), "2, 3, 4, 5, 6, 7");
  EXPECT_EQ(imported.values(), "A: _ _ _ 5 0 4; B: 4 5 4 3 2 _");
  EXPECT_THAT(import_error("name,2019,2020\nA,0,0\n", {.zeros = Zeros::absent}), HasSubstr("no row"));
}

TEST(Spellings, AreMergedUnlessTheyMeet) {
  const std::string text = "year,name,v\n2018,NewYork,7\n2019,New York,1\n2020,New York,2\n2019,élan,3\n2020,Élan,4\n";
  EXPECT_EQ(import_text(text).values(), "New York: 7 1 2; Élan: _ 3 4");
  EXPECT_EQ(import_text(text, {.spellings = Spellings::distinct}).dataset.item_count(), 4U);
  EXPECT_EQ(import_text(text + "2020,élan,9\n").values(), "New York: 7 1 2; élan: _ 3 9; Élan: _ _ 4");
}

TEST(Spellings, OfTeams) {
  EXPECT_EQ(import_text("round,home,away,score\n1,Ayr,Bude,2-1\n2,Bude,AYR,0-1\n").values(), "AYR: 3 6; Bude: 0 0");
}

TEST(Namesakes, HaveOneNameInAllFiles) {
  EXPECT_EQ(import_several({{"2019.csv", "id,name,v\nk1,Ken,5\nk2,Ken,3\na,Ada,4\n"},
                            {"2020.csv", "id,name,v\nk1,Ken,6\na,Ada,7\n"}})
                .values(),
            "Ken (k1): 5 6; Ken (k2): 3 _; Ada: 4 7");
}

TEST(Namesakes, AloneShowTheirIds) {
  EXPECT_EQ(
      import_text("year,id,name,v\n1990,k1,Ken,5\n1991,k1,Ken,2\n2010,k2,Ken,3\n1990,a,Al,7\n2010,a,Al,2\n").values(),
      "Ken (k1): 5 2 _; Ken (k2): _ _ 3; Al: 7 _ 2");
}

TEST(Totals, OfABlocAreLeftOutAmongRegionsToo) {
  const Imported imported = import_text(
      "name,2019,2020\nEuropean Union - 27 countries (from 2020),90,91\nEuro area - 19 countries,70,72\n"
      "Bayern,6,7\nLombardia,4,4\nUnion Pacific,3,2\nLow Countries,2,1\n");
  EXPECT_EQ(imported.values(), "Bayern: 6 7; Lombardia: 4 4; Union Pacific: 3 2; Low Countries: 2 1");
}

TEST(Totals, AmongTheItemsAreLeftOutUnlessTheyAreWanted) {
  const std::string text = "name,2019,2020\nTotal,9,9\nA,4,5\nB,5,4\n";
  EXPECT_EQ(import_text(text).values(), "A: 4 5; B: 5 4");
  EXPECT_THAT(import_text(text).offers(), ElementsAre("--aggregates keep"));
  EXPECT_EQ(import_text(text, {.aggregates = Aggregates::keep}).values(), "Total: 9 9; A: 4 5; B: 5 4");
  EXPECT_EQ(import_text("date,Sample size,Con,Lab,Lead\n2024-01-01,900,30,40,10\n2024-01-08,800,31,39,8\n").values(),
            "Con: 30 31; Lab: 40 39");
  EXPECT_EQ(import_text("year,Tin,Zinc,Lead\n2019,30,40,10\n2020,31,39,8\n").dataset.item_count(), 3U);
}

}  // namespace
}  // namespace rankscope::testing
