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
    EXPECT_THAT(import_text(text, {.roles = {{last, ColumnRole::metric}}}).active(), ElementsAre("score", last));
  }
}

TEST(Roles, LookAlikesAreRanked) {
  EXPECT_THAT(
      import_text(places_with("errors,long,lower income,upper income", {"1,5,9.5,1.5", "1,5,8,2", "2,6,9,1"})).active(),
      ElementsAre("score", "errors", "long", "lower income", "upper income"));
  EXPECT_THAT(import_text("year,name,lat,lon\n2019,A,1.5,2.5\n2020,A,1.6,2.5\n").active(), ElementsAre("lat", "lon"));
}

TEST(Roles, AValueIsReadWithoutItsMargin) {
  const Imported imported = import_text("method,2021,2022\nA,68.4(7.1),70.2 ± 3.0\nB,71 (69-73),-6 +/- 1\n");
  EXPECT_EQ(imported.values(), "A: 68.4 70.2; B: 71 -6");
  EXPECT_THAT(imported.report.warnings, ElementsAre(HasSubstr("margin")));
}

constexpr const char* late_start = "name,1,2,3,4,5,6,7\nA,0,0,0,0,5,0,4\nB,0,4,5,4,3,2,0\n";

TEST(Zeros, ThatLookLikeAbsenceAreReported) {
  const Imported imported = import_text(late_start);
  EXPECT_EQ(imported.values(), "A: 0 0 0 0 5 0 4; B: 0 4 5 4 3 2 0");
  EXPECT_THAT(imported.report.warnings,
              ElementsAre(AllOf(HasSubstr("\"A\" starts with 4 zeros"), HasSubstr("--zeros absent"))));
  EXPECT_THAT(import_text(late_start, {.zeros = Zeros::value}).report.warnings, IsEmpty());
  EXPECT_THAT(import_text("name,1,2,3,4,5,6,7\nA,0,0,0,1,0,0,4\nB,1,0,0,0,3,0,1\n").offers(), IsEmpty());
}

TEST(Zeros, AtTheEndsBecomeHolesOnRequest) {
  const Imported imported = import_text(late_start, {.zeros = Zeros::absent});
  EXPECT_EQ(imported.steps(), "2, 3, 4, 5, 6, 7");
  EXPECT_EQ(imported.values(), "A: _ _ _ 5 0 4; B: 4 5 4 3 2 _");
  EXPECT_THAT(import_error("name,2019,2020\nA,0,0\n", {.zeros = Zeros::absent}), HasSubstr("no row"));
}

TEST(Spellings, AreReportedAndCanBeMerged) {
  const std::string text = "year,name,v\n2018,NewYork,7\n2019,New York,1\n2020,New York,2\n2019,élan,3\n2020,Élan,4\n";
  EXPECT_THAT(import_text(text).report.warnings,
              Contains(AllOf(HasSubstr("\"NewYork\" and \"New York\""), HasSubstr("1 more pair"),
                             HasSubstr("--spellings merge"))));
  EXPECT_EQ(import_text(text, {.spellings = Spellings::merge}).values(), "New York: 7 1 2; élan: _ 3 4");
  EXPECT_THAT(import_text(text, {.spellings = Spellings::distinct}).offers(), IsEmpty());
}

TEST(Spellings, OfTeams) {
  const std::string text = "round,home,away,score\n1,Ayr,Bude,2-1\n2,Bude,AYR,0-1\n";
  EXPECT_THAT(import_text(text).offers(), ElementsAre("--spellings merge"));
  EXPECT_EQ(import_text(text, {.spellings = Spellings::merge}).values(), "Ayr: 3 6; Bude: 0 0");
}

TEST(Namesakes, HaveOneNameInAllFiles) {
  EXPECT_EQ(import_several({{"2019.csv", "id,name,v\nk1,Ken,5\nk2,Ken,3\na,Ada,4\n"},
                            {"2020.csv", "id,name,v\nk1,Ken,6\na,Ada,7\n"}})
                .values(),
            "Ken (k1): 5 6; Ken (k2): 3 _; Ada: 4 7");
}

TEST(Namesakes, WhoNeverMeetAreReported) {
  EXPECT_THAT(
      import_text("year,id,name,v\n1990,k1,Ken,5\n1991,k1,Ken,2\n2010,k2,Ken,3\n1990,a,Al,7\n2010,a,Al,2\n").offers(),
      ElementsAre("--item name,id"));
}

TEST(Totals, AmongTheItemsAreReported) {
  EXPECT_THAT(import_text("name,2019,2020\nTotal,9,9\nA,4,5\nB,5,4\n").offers(), ElementsAre("--exclude Total"));
  EXPECT_THAT(import_text("date,Sample size,Con,Lab,Lead\n2024-01-01,900,30,40,10\n2024-01-08,800,31,39,8\n").offers(),
              ElementsAre("--exclude 'Sample size' --exclude Lead"));
  EXPECT_THAT(import_text("year,Tin,Zinc,Lead\n2019,30,40,10\n2020,31,39,8\n").offers(), IsEmpty());
}

}  // namespace
}  // namespace rankscope::testing
