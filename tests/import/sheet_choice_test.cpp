#include "tests/import/importing.h"
#include "tests/import/support/archives.h"
#include "tests/import/support/dialects.h"

namespace rankscope::testing {
namespace {

constexpr const char* first_year = "name,points\nA,1\nB,5";
constexpr const char* second_year = "name,points\nA,9\nB,2";
constexpr const char* both_years = "name,2019,2020\nA,1,9\nB,5,2";

TEST(SheetChoice, SheetsNamedAfterStepsAreJoined) {
  const std::string book =
      book_of({{"Notes", "Read me"}, {"Top 2020", second_year}, {"Top 2019", first_year}, {"Sheet3", ""}});
  const Imported imported = import_text(book);
  EXPECT_EQ(imported.values(), "A: 1 9; B: 5 2");
  EXPECT_THAT(imported.report.warnings, IsEmpty());
  EXPECT_THAT(imported.report.notes, ElementsAre(HasSubstr("left out: Notes.")));
  EXPECT_EQ(import_text(book, {.sheet = "Top 2019"}).values(), "A: 1; B: 5");
}

TEST(SheetChoice, AFaultInAStepsSheetNamesIt) {
  EXPECT_THAT(import_error(book_of({{"2019", first_year}, {"2020", "name,points\nA,soon\nB,late"}})),
              HasSubstr("(2020)"));
}

TEST(SheetChoice, AnotherTableIsOffered) {
  const std::string book = book_of({{"Sales", both_years}, {"Net profit", "name,2019,2020\nA,3,4\nB,5,6"}});
  const Imported imported = import_text(book);
  EXPECT_EQ(imported.values(), "A: 1 9; B: 5 2");
  EXPECT_THAT(imported.report.notes, ElementsAre(HasSubstr("--sheet 'Net profit'")));
  EXPECT_EQ(import_text(book, imported.report.other_readings.at(0).options).values(), "A: 3 4; B: 5 6");
  EXPECT_THAT(import_text(book, {.sheet = "all"}).active(), ElementsAre("Sales", "Net profit"));
}

TEST(SheetChoice, ATableWithStepsOutweighsAList) {
  EXPECT_EQ(import_text(book_of({{"Codes", "name,size\nA,7\nB,8"}, {"Data", both_years}})).steps(), "2019, 2020");
}

TEST(SheetChoice, SeasonsOfMatchesAreNotAddedUp) {
  const std::string match = "home,away,score\nA,B,1-0";
  const Imported seasons = import_text(book_of({{"2019", match}, {"2020", match}}));
  EXPECT_EQ(seasons.values(), "A: 3; B: 0");
  EXPECT_THAT(seasons.offers(), ElementsAre("--sheet 2020", "--sheet all"));
  EXPECT_EQ(import_text(book_of({{"Round 1", match}, {"Round 2", match}})).values(), "A: 3 6; B: 0 0");
}

TEST(MemberChoice, MembersNamedAfterStepsAreJoined) {
  const Imported imported = import_text(
      zip_of({{"y2020.csv", second_year}, {"y2019.csv", first_year}, {"about.pdf", std::string(500, 'x')}}));
  EXPECT_EQ(imported.values(), "A: 1 9; B: 5 2");
  EXPECT_THAT(imported.report.notes, IsEmpty());
}

TEST(MemberChoice, OtherTablesAreNoted) {
  const Imported imported = import_text(zip_of({{"large.csv", both_years}, {"small.csv", first_year}}));
  EXPECT_THAT(imported.report.notes, ElementsAre(HasSubstr("--sheet small.csv")));
}

TEST(MemberChoice, AWorkbookKeepsItsSheets) {
  const std::string archive = zip_of({{"book.xlsx", book_of({{"2019", first_year}, {"2020", second_year}})}});
  EXPECT_EQ(import_text(archive).values(), "A: 1 9; B: 5 2");
  EXPECT_EQ(import_text(archive, {.sheet = "2020"}).values(), "A: 9; B: 2");
  EXPECT_THAT(import_error(zip_of({{"inner.zip", archive}})), HasSubstr("another zip file"));
}

}  // namespace
}  // namespace rankscope::testing
