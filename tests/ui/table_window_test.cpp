#include <gmock/gmock.h>

#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;
using Kind = TableChart::Part::Kind;

constexpr TableColumn points_column = 0;
constexpr TableColumn wins_column = 1;
constexpr TableColumn goals_for_column = 6;

class TheTable : public testing::WindowTest {
 protected:
  void SetUp() override {
    start(testing::source_path("datasets/liga-2013-14.csv"));
    click("Table");
  }

  const TableController& panel() { return controller<TableController>(); }
  glm::vec2 at(Kind kind, const std::string& name, TableColumn column = rank_column) {
    return app->main_panel().area().corner() + panel().table()->rect_of({kind, {item(name), column}}).value().centre();
  }
  glm::vec2 on_slider(StepIndex step) {
    const Rect track = app->gui().control("time").value().grown(-time_track_inset_px, 0);
    return {std::lerp(track.left, track.right, static_cast<float>(step) / 37), track.centre().y};
  }
  std::string leader() { return app->session().dataset().item_names[panel().table()->rows()->items.front()]; }
  double value(const std::string& name, TableColumn column, StepIndex step) {
    const Dataset& dataset = app->session().dataset();
    return dataset.metrics[column].values[dataset.find_entry(item(name), step).value()];
  }
};

TEST_F(TheTable, DragCellPreviewsCancelsAndTravels) {
  // Two values down from Atletico's 28 wins.
  const glm::vec2 wins = at(Kind::cell, "Atletico", wins_column);
  hold(wins, wins + glm::vec2(0, 36));
  ASSERT_TRUE(app->session().host.pointing.preview);
  EXPECT_EQ(panel().cell_drag()->value(), 26);
  for (StepIndex step = 0; step < 38; ++step) {
    const std::vector<StepIndex>& matching = app->session().host.pointing.preview->matching;
    EXPECT_EQ(std::count(matching.begin(), matching.end(), step), value("Atletico", wins_column, step) == 26 ? 1 : 0);
  }
  EXPECT_EQ(view().step, 37U);
  press("Escape");
  release();
  EXPECT_EQ(view().step, 37U);
  EXPECT_FALSE(view().table.lines);

  // One win fewer than its final 6: of the steps with 5, the last is the nearest.
  const glm::vec2 betis = at(Kind::cell, "Betis", wins_column);
  drag({betis, betis + glm::vec2(5, 9)});
  EXPECT_EQ(value("Betis", wins_column, view().step), 5);
  EXPECT_EQ(value("Betis", wins_column, view().step + 1), 6);
}

TEST_F(TheTable, VizRankOpensOnACellAndClosesAtAStep) {
  click(at(Kind::name, "Sevilla"));
  click(at(Kind::cell, "Valencia", goals_for_column));
  EXPECT_EQ(view().table.lines, (TableCell{item("Valencia"), goals_for_column}));
  ASSERT_NE(panel().lines(), nullptr);
  click("By rank");
  EXPECT_EQ(panel().lines()->spec().view.table.lines_measure, Measure::rank);

  click(app->main_panel().area().corner() +
        glm::vec2(panel().lines()->time_axis().x_px(11), panel().lines()->plot().centre().y));
  ASSERT_NE(panel().table(), nullptr);
  EXPECT_EQ(view().step, 11U);
  EXPECT_EQ(leader(), "Barcelona");
  EXPECT_THAT(view().highlighted, ElementsAre(item("Sevilla")));
}

TEST_F(TheTable, HeadersSortAndARangeGivesItsOwnTable) {
  click(at(Kind::header, "Betis", goals_for_column));
  EXPECT_EQ(leader(), "R. Madrid");
  click(at(Kind::header, "Betis", goals_for_column));
  EXPECT_EQ(leader(), "Elche CF");
  click(at(Kind::header, "Betis", points_column));
  EXPECT_EQ(leader(), "Atletico");

  click("Range");
  drag({on_slider(18), on_slider(0)});
  drag({on_slider(37), on_slider(7)});
  drag({on_slider(0), on_slider(2)});
  EXPECT_EQ(view().range_start, 2U);
  EXPECT_EQ(view().step, 7U);
  const auto rows = panel().table()->rows();
  for (const std::string& team : app->session().dataset().item_names) {
    EXPECT_EQ(rows->ranking->score[rows->ranked_entry(item(team), rows->step).value()],
              value(team, points_column, 7) - value(team, points_column, 1));
  }
  press("Right");
  EXPECT_EQ(view().step, 8U);
}

TEST_F(TheTable, AnAnswerLinksToItsSteps) {
  click(at(Kind::name, "Barcelona"));
  click(at(Kind::name, "R. Madrid"));
  click("The two are level");
  std::vector<StepIndex> level;
  for (StepIndex step = 0; step < 38; ++step) {
    if (value("Barcelona", points_column, step) == value("R. Madrid", points_column, step)) level.push_back(step);
  }
  ASSERT_GT(level.size(), 2U);
  EXPECT_EQ(view().marked_steps, level);
  EXPECT_EQ(view().step, level[0]);
  click("The two are level");
  EXPECT_EQ(view().step, level[1]);
}

}  // namespace
}  // namespace rankscope
