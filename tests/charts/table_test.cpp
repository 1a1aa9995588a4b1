#include <gmock/gmock.h>

#include "engine/charts/table/lines_chart.h"
#include "engine/charts/table/table_chart.h"
#include "engine/data/synthetic.h"
#include "engine/model/look/item_colors.h"
#include "engine/model/table_rows.h"
#include "tests/support/charts.h"

namespace rankscope {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using testing::Studio;
using Kind = TableChart::Part::Kind;

// The texts in an item's row, from the left.
std::vector<std::string> row_texts(Studio& studio, const std::string& name) {
  studio.view.view = "table";
  const float y = studio.chart<TableChart>().rect_of({Kind::name, {studio.item(name)}}).value().centre().y;
  std::vector<Text> texts = testing::marks_of<Text>(studio.scene());
  std::erase_if(texts, [&](const Text& text) { return std::abs(text.anchor_px.y - y) > 1; });
  std::sort(texts.begin(), texts.end(), [](const Text& a, const Text& b) { return a.anchor_px.x < b.anchor_px.x; });
  std::vector<std::string> words(texts.size());
  std::transform(texts.begin(), texts.end(), words.begin(), [](const Text& text) { return text.text; });
  return words;
}

TEST(Table, ALeagueRowHasTheNineColumns) {
  Studio studio("liga-2013-14.csv");
  EXPECT_THAT(row_texts(studio, "Atletico"),
              ElementsAre("1", "Atletico", "90", "28", "6", "4", "49", "41", "77", "26", "51"));
  EXPECT_EQ(row_texts(studio, "Barcelona").front(), "=2");
  EXPECT_EQ(row_texts(studio, "Betis").back(), "−42");
}

TEST(Table, ShowsChangesTiesHolesAndNewcomers) {
  Studio studio(testing::dataset_of({{{1, 1, 9.5}, {5, 5, 7}, {hole, hole, 7}, {3, hole, 1}, {4, 4, hole}}}));
  EXPECT_THAT(row_texts(studio, "A"), ElementsAre("1", "2", "A", "9.5"));
  EXPECT_THAT(row_texts(studio, "B"), ElementsAre("=2", "1", "B", "7.0"));
  EXPECT_THAT(row_texts(studio, "C"), ElementsAre("=2", "new", "C", "7.0"));
  EXPECT_THAT(row_texts(studio, "D"), ElementsAre("4", "back", "D", "1.0"));
  EXPECT_THAT(row_texts(studio, "E"), ElementsAre("–", "E", "–"));
}

TEST(Table, ARangeOfALeagueCountsItsMatchesAlone) {
  Studio studio("liga-2013-14.csv");
  studio.view.range_start = 9;
  studio.view.step = 19;
  const auto table = table_rows_of(studio.model, studio.view);
  std::vector<std::array<int, 3>> expected(20);  // points, goal difference, goals
  for (const Match& match : studio.dataset().matches) {
    for (const ItemIndex team : {match.home.team, match.away.team}) {
      const auto [own, other] = match.sides_for(team);
      if (own.step < 9 || own.step > 19) continue;
      expected[team][0] += own.goals > other.goals ? 3 : own.goals == other.goals ? 1 : 0;
      expected[team][1] += own.goals - other.goals;
      expected[team][2] += own.goals;
    }
  }
  ASSERT_EQ(table->items.size(), 20U);
  for (std::size_t row = 0; row < 20; ++row) {
    const ItemIndex team = table->items[row];
    EXPECT_EQ(table->ranking->score[table->ranked_entry(team, table->step).value()], expected[team][0]);
    EXPECT_TRUE(row == 0 || expected[table->items[row - 1]] >= expected[team]) << row;
  }
}

TEST(Table, ARangeOfOtherDataIsAveragedOverTheValuesThatExist) {
  Studio studio(testing::dataset_of({{{9, 1, 2, 9}, {0, 4, hole, 0}, {7, hole, hole, 7}}}));
  studio.view.range_start = 1;
  studio.view.step = 2;
  EXPECT_THAT(row_texts(studio, "B"), ElementsAre("1", "B", "4.0"));
  EXPECT_THAT(row_texts(studio, "A"), ElementsAre("2", "A", "1.5"));
  EXPECT_THAT(row_texts(studio, "C"), ElementsAre("–", "C", "–"));
}

TEST(Table, RowsSlideBetweenTheirPlaces) {
  Studio studio(testing::dataset_of({{{2, 1}, {1, 2}}}));
  const auto top_of_a = [&](const Motion& motion) {
    const TableChart table(studio.model, studio.type,
                           {.view = studio.view, .bounds = Rect::of_size(studio.size), .motion = motion});
    return table.rect_of({Kind::name, {0}}).value().top;
  };
  studio.view.step = 0;
  const float before = top_of_a({});
  const auto rows_before = table_rows_of(studio.model, studio.view);
  studio.view.step = 1;
  EXPECT_GT(top_of_a({}), before);
  EXPECT_FLOAT_EQ(top_of_a({.previous_rows = rows_before, .rows_progress = 0.5F}), (before + top_of_a({})) / 2);
}

TEST(Table, LaysOutOnlyWhatIsInViewAndPinsSelectedRows) {
  Studio studio(generate_dataset({.items = 100'000, .steps = 2, .metrics = 1}));
  studio.view.view = "table";
  const std::vector<ItemIndex> items = table_rows_of(studio.model, studio.view)->items;
  studio.view.table.first_row = 50'000;
  studio.view.highlighted = {items[99'000], items[7], items[3]};
  const auto table = studio.chart<TableChart>();
  const auto row = [&](std::size_t index) { return table.rect_of({Kind::name, {items[index]}}).value(); };
  EXPECT_FLOAT_EQ(row(3).top, table.plot().top);
  EXPECT_FLOAT_EQ(row(7).top, row(3).bottom);
  EXPECT_NEAR(row(50'002).top, row(7).bottom, 0.01);
  EXPECT_NEAR(row(99'000).bottom, table.plot().bottom, 0.01);
  EXPECT_EQ(table.pick(row(7).centre()), Hit{items[7]});
  EXPECT_LT(testing::texts_of(studio.scene()).size(), 200U);
}

TEST(Table, AHundredMetricsScrollPastAFrozenScore) {
  Studio studio(generate_dataset({.items = 10, .steps = 2, .metrics = 100}));
  studio.view.view = "table";
  EXPECT_THAT(testing::texts_of(studio.scene()), ::testing::IsSupersetOf({"Mean rank", "m1"}));
  EXPECT_THAT(testing::texts_of(studio.scene()), Contains(HasSubstr("metrics out of view")));
  studio.view.table.first_column = studio.chart<TableChart>().last_first_column();
  EXPECT_THAT(testing::texts_of(studio.scene()), ::testing::IsSupersetOf({"Mean rank", "m100"}));
  EXPECT_THAT(testing::texts_of(studio.scene()), ::testing::Not(Contains("m1")));
}

TEST(DragCell, LandsOnTheNearestMatchingStep) {
  CellDrag drag({}, {{2, 1, 1, 1, 2, 3}, true}, 5, 200, 200);
  EXPECT_EQ(drag.value(), 3);
  drag.move(18);
  EXPECT_THAT(drag.matching_steps(), ElementsAre(0, 4));
  EXPECT_EQ(drag.landing_step(), 4U);
  drag.move(500);
  EXPECT_EQ(drag.landing_step(), 3U);
  drag.move(-500);
  EXPECT_EQ(drag.landing_step(), 5U);
}

TEST(DragCell, ReachesEveryValueWithinItsRoomAndSkipsHoles) {
  CellSeries series{{hole}};
  for (int value = 0; value < 100; ++value) series.values.push_back(value);
  CellDrag drag({}, series, 0, 150, 150);
  EXPECT_EQ(drag.landing_step(), 1U);
  drag.move(150);
  EXPECT_EQ(drag.value(), 99);
}

TEST(Answers, AreRunsThatAHoleEnds) {
  const CellSeries a{{1, 2, 3, 3, 3, hole, 4, 5, 6, 7}};
  const CellSeries b{{1, 1, 1, 1, 3, 0, 0, 0, 9, 7}};
  EXPECT_THAT(longest_lead(a, b), ElementsAre(1, 2, 3));
  EXPECT_THAT(longest_lead(b, a), ElementsAre(8));
  EXPECT_THAT(level_steps(a, b), ElementsAre(0, 4, 9));
  EXPECT_THAT(longest_rise(a), ElementsAre(6, 7, 8, 9));
  EXPECT_THAT(longest_unchanged(a), ElementsAre(2, 3, 4));
  EXPECT_THAT(longest_unchanged({{1, hole, 1}}), IsEmpty());
  EXPECT_THAT(longest_rise({{5, 6, 4, 2}, true, true}), ElementsAre(1, 2, 3));
  EXPECT_THAT(longest_lead({{1, 3}, true, true}, {{2, 2}, true, true}), ElementsAre(0));
}

TEST(VizRank, ChartsAColumnByValueOrByItsOwnRanks) {
  Studio studio(testing::dataset_of({{{9, 9}, {1, 1}}, {{1, 5}, {3, 3}}}));
  studio.view.view = "table";
  studio.view.table.lines = TableCell{0, 1};
  studio.view.highlighted = {1};
  const auto y_of = [&](const char* name, StepIndex step) {
    return studio.chart<LinesChart>().entry_y_px(studio.entry(name, step)).value();
  };
  EXPECT_FLOAT_EQ(y_of("B", 0), (y_of("A", 0) + y_of("A", 1)) / 2);
  studio.view.table.lines_measure = Measure::rank;
  EXPECT_EQ(y_of("B", 0), y_of("A", 1));
  EXPECT_LT(y_of("B", 0), y_of("A", 0));

  const auto width_of = [&](ItemIndex item) {
    float widest = 0;
    for (const Line& line : testing::marks_of<Line>(studio.scene())) {
      if (line.color == colors_of(studio.model, studio.view)->colors[item] && line.points.size() > 2)
        widest = std::max(widest, line.width_px);
    }
    return widest;
  };
  EXPECT_GT(width_of(1), 1);
  EXPECT_GT(width_of(0), 2 * width_of(1));
}

}  // namespace
}  // namespace rankscope
