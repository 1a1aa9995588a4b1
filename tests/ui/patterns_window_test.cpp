#include <gmock/gmock.h>

#include "engine/charts/control/edits.h"
#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

class PatternsWindow : public testing::WindowTest {
 protected:
  void start_as_users_do(const std::string& name) {
    ImportReport report;
    Progress progress;
    start(open_session({.files = {testing::source_path("datasets/" + name)}, .is_for_window = true}, report, progress));
  }
  const PatternsChart& grid() { return *controller<PatternsController>().grid(); }
  std::vector<ItemIndex> members_of_panel(std::size_t index) {
    return grid().pattern_of(grid().panels()[index]).members;
  }
  glm::vec2 on_panel(std::size_t index) { return in_window(grid().panels()[index].plot.centre()); }
  Rect main_area() { return app->main_panel().area(); }
};

TEST_F(PatternsWindow, APanelSelectsSplitsAndTakesAName) {
  start_as_users_do("baseball.csv.gz");
  ASSERT_EQ(view().view, "overview");
  const std::size_t count = grid().panels().size();
  const std::vector<ItemIndex> first = members_of_panel(0);
  click(on_panel(0));
  EXPECT_EQ(shown(), first);
  EXPECT_EQ(grid().panels().size(), count);
  click_with("shift", on_panel(2));
  EXPECT_EQ(shown().size(), first.size() + members_of_panel(2).size());
  press("ctrl+z");

  click("Name");
  type("Greats");
  press("Return");
  EXPECT_EQ(picked_name(app->session()), "Greats");
  press("1");
  EXPECT_EQ(shown(), first) << "the selection holds in every view";
  press("6");

  click(on_panel(count - 2), 1, 2);  // the last is pattern 0
  EXPECT_EQ(grid().panels().size(), count + 1);
  EXPECT_EQ(picked_name(app->session()), "Greats") << "the double click took its first click back";
  click("Split in two");
  EXPECT_EQ(grid().panels().size(), count + 2);
  click("2 splits");
  EXPECT_EQ(grid().panels().size(), count);
}

TEST_F(PatternsWindow, OneClickGivesThePatternsAmongCatchersAndControlsRegroup) {
  start(testing::source_path("datasets/baseball.csv.gz"), {}, {{"view", "patterns"}, {"pattern-count", "5"}});
  const PatternsChart::Panel& last = grid().panels().end()[-2];
  const auto is_catcher = [&](const PatternsChart::Share& share) {
    return grid().spot_at(share.rect.centre())->tooltip.name == "Catcher";
  };
  const auto share = std::ranges::find_if(last.shares, is_catcher);
  ASSERT_NE(share, last.shares.end());
  click(in_window(share->rect.centre()));
  ASSERT_EQ(view().filters.where.size(), 1U);
  EXPECT_EQ(describe_filter(app->session().dataset(), view().filters.where[0]), "plays: Catcher");
  EXPECT_EQ(grid().patterns().item_count, shown().size());

  const ItemIndex named = grid().panels()[0].members.at(0).item;
  move_to(in_window(grid().panels()[0].members[0].text.anchor_px + glm::vec2(8, 0)));
  EXPECT_EQ(app->session().host.pointing.hovered, Hit{named});

  const Rect slider = app->gui().control("How many").value();
  drag({slider.centre(), {slider.right + 20, slider.centre().y}});
  EXPECT_EQ(grid().patterns().all.size(), 16U);
  click("Alike by");
  click("How high, and when");
  EXPECT_EQ(grid().patterns().sequences->timeline().alignment, Alignment::calendar);
  EXPECT_NE(app->session().projections.find(projection_key(view())), nullptr);
}

TEST_F(PatternsWindow, BrushedItemsStayWhenTheMetricChanges) {
  start(testing::source_path("datasets/gapminder.csv"), {}, {{"view", "table"}, {"brush", "2001:1-4"}});
  const std::vector<ItemIndex> largest = shown();
  const RankingOptions by_gdp = view().ranking;
  click("Chart");  // folded, so that the metrics are in sight
  click("metric population");
  EXPECT_NE(view().ranking, by_gdp);
  EXPECT_EQ(shown(), largest);
}

TEST_F(PatternsWindow, TheProjectionWorksAtFullSize) {
  start_as_users_do("gapminder.csv");
  click("Projection");
  const Rect area = projection_panel().area();
  EXPECT_GT(area.width(), 800);
  // A label takes the pointer from the dots under it, and where it lies depends on the font and the compiler.
  const ProjectionChart& dots = controller<ProjectionController>().dots();
  ItemIndex country = item("China");
  while (dots.pick_label(dots.item_px(country).value())) ASSERT_LT(++country, app->session().dataset().item_count());
  const glm::vec2 dot = in_projection(country);
  move_to(dot);
  EXPECT_EQ(app->session().host.pointing.hovered, Hit{country});
  click(dot, 4, 4);
  EXPECT_LT(view().projection_zoom.x.length(), 0.4);
  EXPECT_NEAR(in_projection(country).x, dot.x, 2);
  const glm::vec2 inwards = area.centre().x > dot.x ? glm::vec2(30, 0) : glm::vec2(-30, 0);
  drag({dot, dot + inwards}, 3);
  EXPECT_NEAR(in_projection(country).x, dot.x + inwards.x, 2);

  const Rect around = Rect::around(in_projection(country), glm::vec2(7));
  drag({around.corner(), {around.right, around.top}, {around.right, around.bottom}, {around.left, around.bottom}});
  EXPECT_THAT(shown(), ::testing::Contains(country));
  EXPECT_LT(shown().size(), 5U);
}

TEST_F(PatternsWindow, ADragOnAnAlignedChartPicksItems) {
  start(testing::source_path("datasets/baseball.csv.gz"), {},
        {{"view", "density"}, {"align", "start"}, {"rank-axis", "log"}});
  const StepChart& chart = controller<StepController>().steps();
  const glm::vec2 top = in_window({chart.time_axis().x_px(4), chart.plot().top + 2});
  drag({top, top + glm::vec2(0, chart.plot().height() / 2)});
  EXPECT_TRUE(view().filters.brushes.empty());
  EXPECT_THAT(shown(), ::testing::Contains(item("Albert Pujols")));
  EXPECT_LT(shown().size(), 100U);
}

TEST_F(PatternsWindow, PanelsAreResizedFoldedAndRemembered) {
  start_as_users_do("liga-2013-14.csv");
  ASSERT_EQ(view().view, "gap");
  const Rect before = main_area();
  const glm::vec2 grip = app->gui().control("options divider").value().centre() + glm::vec2(0, 120);
  drag({grip, grip + glm::vec2(40, 0), grip + glm::vec2(100, 0)});
  EXPECT_NEAR(main_area().left, before.left + 100, 1);
  click("details divider");
  EXPECT_GT(main_area().right, before.right + 190);

  const Rect changed = main_area();
  start_as_users_do("liga-2013-14.csv");
  EXPECT_EQ(main_area(), changed);
  click("details divider");
  EXPECT_EQ(main_area().right, before.right);
}

TEST_F(PatternsWindow, NoControlIsCutAt1280By720) {
  start_as_users_do("gapminder.csv");
  app->window().resize({1280, 720});
  wait_until([&] { return app->gui().size_px().x == 1280; });
  for (const char* const key : {"o", "1", "2", "3", "4", "5", "6", "7"}) {
    press(key);
    const Rect left = app->gui().control("options divider").value();
    const Rect right = app->gui().control("details divider").value();
    for (const auto& [name, rect] : app->gui().controls()) {
      EXPECT_LE(rect.right, 1280) << name;
      const bool is_in_body = rect.top >= left.top && rect.bottom <= left.bottom && !name.ends_with("divider");
      EXPECT_FALSE(is_in_body && (rect.overlaps(left) || rect.overlaps(right))) << name << " in view " << key;
    }
  }
}

}  // namespace
}  // namespace rankscope
