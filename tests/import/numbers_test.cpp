#include "engine/import/cells/numbers.h"

#include "engine/core/random.h"
#include "tests/import/importing.h"

namespace rankscope::testing {
namespace {

using importing::CellKind;
using importing::parse_cell;

void expect_cells(CellKind kind, const std::vector<std::pair<std::string, double>>& cases) {
  for (const auto& [text, value] : cases) {
    EXPECT_EQ(parse_cell(text).kind, kind) << text;
    EXPECT_EQ(parse_cell(text).value, value) << text;
  }
}

TEST(Numbers, SeparatorsSignsAndSymbols) {
  expect_cells(CellKind::number, {{"1,234.5", 1234.5},
                                  {"1.234,5", 1234.5},
                                  {"1 234,5", 1234.5},
                                  {"1\u202f234", 1234},
                                  {"1'234.5", 1234.5},
                                  {"12,34,567", 1234567},
                                  {"0,125", 0.125},
                                  {"1,5e3", 1500},
                                  {".5", 0.5},
                                  {"+7", 7},
                                  {"−9", -9},
                                  {"(1,200.50)", -1200.5},
                                  {"$(3)", -3},
                                  {"-$3", -3},
                                  {"12-", -12},
                                  {"25 %", 25},
                                  {"3,5 €", 3.5},
                                  {"$1.1bn", 1.1e9},
                                  {"4.1 million", 4.1e6},
                                  {"１２", 12},
                                  {"17[a]", 17},
                                  {"'-4", -4}});
}

TEST(Numbers, TheFastPathAgreesWithTheFullParser) {
  Random random(1);
  int accepted = 0;
  for (int trial = 0; trial < 100'000; ++trial) {
    std::string text(1 + random.below(17), ' ');
    for (char& character : text) character = "01234567890123456789.-"[random.below(22)];
    const std::optional<double> fast = importing::parse_short_decimal(text, '.');
    if (!fast) continue;
    ASSERT_EQ(fast, importing::parse_plain_number(text)) << text;
    ++accepted;
  }
  EXPECT_GT(accepted, 30'000);
}

TEST(Numbers, Durations) {
  expect_cells(CellKind::duration, {{"4:01:10", 14470},
                                    {"1:01.1", 61.1},
                                    {"+ 12' 44''", 764},
                                    {"83h 56' 40\"", 302200},
                                    {"1h02m03s", 3723},
                                    {"-0:00:05", -5},
                                    {"120:00:00", 432000}});
}

TEST(Numbers, RanksAsPublishersWriteThem) {
  expect_cells(CellKind::marked_rank, {{"=39", 39}, {"39=", 39}, {"T5", 5}, {"3rd", 3}, {"#2", 2}, {"1201+", 1201}});
  expect_cells(CellKind::range, {{"101-150", 101}, {"201–250", 201}});
}

TEST(Numbers, MissingIsNotAWordAndNearNumbersAre) {
  for (const char* text : {"", "-", "—", "..", ":", ": c", "N.A.", "n/a", "NaN", "null", "#N/A"}) {
    EXPECT_EQ(parse_cell(text).kind, CellKind::missing) << text;
  }
  for (const char* text : {"inf", "1e999", "#DIV/0!", "about 5", "1,23,4", "1.2.3", "33 : 67", "2TM", "1:75", "0x10"}) {
    EXPECT_EQ(parse_cell(text).kind, CellKind::word) << text;
  }
}

TEST(DecimalMark, OneClearCellSettlesTheRest) {
  EXPECT_EQ(import_text("name;2020;2021\nA;1.234;2,5\n").values(), "A: 1234 2.5");
  EXPECT_EQ(import_text("name;2020;2021\nA;1.234;2.5\n").values(), "A: 1.234 2.5");
  EXPECT_EQ(import_text("name\t2020\t2021\nA\t1,234\t0,5\n").values(), "A: 1.234 0.5");
  EXPECT_EQ(import_text("year;name;size;share\n2020;A;1.234;0,5\n").values("size"), "A: 1234");
}

TEST(DecimalMark, TheClueMayComeLate) {
  std::string text = "year;name;size\n";
  for (int item = 0; item < 5000; ++item) text += "2020;n" + std::to_string(item) + ";1.234\n";
  EXPECT_EQ(import_text(text + "2020;last;1.234.567\n").metric("size").values[0], 1234);
}

TEST(DecimalMark, DoubtIsNeverSilent) {
  const std::string points = "name;2020;2021\nA;1.234;2.345\n";
  EXPECT_THAT(import_error(points), AllOf(HasSubstr("line 2"), HasSubstr("1.234"), HasSubstr("--decimal")));
  EXPECT_EQ(import_text(points, {.decimal = ','}).values(), "A: 1234 2345");
  const Imported commas = import_text("name,2020,2021\nA,\"1,234\",5\n");
  EXPECT_EQ(commas.values(), "A: 1234 5");
  EXPECT_THAT(commas.report.warnings, ElementsAre(HasSubstr("--decimal")));
}

TEST(Values, AStrayWordIsAHoleWithAWarning) {
  const Imported imported =
      import_text("year,name,points\n2020,A,1\n2020,B,Abandoned\n2021,A,inf\n2021,B,4\n2022,B,5\n");
  EXPECT_EQ(imported.values(), "A: 1 _ _; B: _ 4 5");
  EXPECT_THAT(
      imported.report.warnings,
      ElementsAre(AllOf(HasSubstr("data.csv, line 3, column \"points\": \"Abandoned\""), HasSubstr("2 such cells"))));
}

TEST(Values, AChosenColumnOfWordsIsAnError) {
  EXPECT_THAT(import_error("year,name,region,points\n2020,A,north,1\n2020,B,south,2\n", {.metrics = {"region"}}),
              AllOf(HasSubstr("line 2"), HasSubstr("\"north\""), HasSubstr("--metrics")));
}

TEST(Values, FlagsAreDroppedButLapsAreNotSeconds) {
  const Imported flagged = import_text("name,2020,2021\nA,1.5 p,2\n");
  EXPECT_EQ(flagged.values(), "A: 1.5 2");
  EXPECT_THAT(flagged.report.notes, ElementsAre(HasSubstr("1.5 p")));
  const Imported race = import_text("rider,Stage 1,Stage 2\nA,1:00:00,1:00:01\nB,1:00:05,+1 lap\n");
  EXPECT_EQ(race.values(), "A: 3600 3601; B: 3605 _");
  EXPECT_TRUE(race.metric("").is_duration);
}

TEST(Ranks, AreKnownByNameOrByTheirMarks) {
  const Imported named = import_text("year,name,score,World Rank\n2020,A,9,=1\n2020,B,8,101-150\n");
  EXPECT_THAT(named.active(), ElementsAre("World Rank"));
  EXPECT_EQ(named.values(), "A: 1; B: 101");
  EXPECT_TRUE(named.metric("").holds_ranks && named.metric("").lower_is_better);
  EXPECT_TRUE(import_text("name,2020,2021\nA,1,=2\nB,2,=2\nC,3,1\n").metric("").holds_ranks);
  EXPECT_FALSE(import_text("name,2020,2021\nA,500+,900+\nB,20,30\n").metric("").holds_ranks);
  EXPECT_FALSE(import_text("year,name,rank change\n2020,A,2\n2020,B,3\n").metric("").holds_ranks);
}

TEST(Ranks, GiveTheOtherMetricsTheirDirections) {
  std::string race = "stage,rider,rank,behind,points\n";
  for (int place = 1; place <= 8; ++place) {
    for (const char* stage : {"1,r", "2,r"}) {
      race += stage + std::to_string(place) + "," + std::to_string(place) + "," + std::to_string(7 * place) + "," +
              std::to_string(90 - place) + "\n";
    }
  }
  EXPECT_TRUE(import_text(race).metric("behind").lower_is_better);
  EXPECT_FALSE(import_text(race).metric("points").lower_is_better);
  EXPECT_FALSE(import_text(race, {.higher_is_better = {"behind"}}).metric("behind").lower_is_better);
}

TEST(Ranks, StartAtOne) {
  EXPECT_TRUE(import_text("name,2020,2021\nA,1,7\n", {.ranks = true}).metric("").holds_ranks);
  EXPECT_EQ(import_text("name,2020,2021\nA,0,7\nB,2,3\n", {.ranks = true}).values(), "A: _ 7; B: 2 3");
  EXPECT_THAT(import_error("name,2020,2021\nA,0.5,7\n", {.ranks = true}), HasSubstr("--lower-is-better"));
  const Imported from_zero = import_text("year,name,rank\n2020,A,0\n2020,B,1\n");
  EXPECT_TRUE(from_zero.metric("").lower_is_better && !from_zero.metric("").holds_ranks);
}

}  // namespace
}  // namespace rankscope::testing
