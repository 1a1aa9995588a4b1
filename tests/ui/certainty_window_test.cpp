#include <gmock/gmock.h>

#include "engine/charts/parts/view_intervals.h"
#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

using CertaintyInTheWindow = testing::WindowTest;

TEST_F(CertaintyInTheWindow, DraggingAWeightMovesTheRanksAndTheirIntervalsBeforeItIsLetGo) {
  start(testing::source_path("datasets/gapminder.csv"), {},
        {{"view", "table"}, {"metrics", "gdp,life_expectancy"}, {"combine", "z"}, {"weight", "gdp=2"}});
  Model& model = app->session().model;
  EXPECT_EQ(intervals_in(model, view()), std::nullopt);
  const auto ranks = [&] { return model.ranking(view().ranking)->rank; };
  const std::vector<std::uint32_t> before = ranks();
  click("Chart");
  click("Show");
  const Rect slider = app->gui().control("weight gdp").value();
  hold(slider.centre(), {slider.left + 2, slider.centre().y});
  EXPECT_LT(std::ranges::min(view().ranking.metrics, {}, &ActiveMetric::weight).weight, 0.2F);
  EXPECT_NE(ranks(), before);
  const IntervalKey key = intervals_in(model, view()).value();
  EXPECT_EQ(key.options.kind, IntervalKind::weights);
  EXPECT_EQ(key.ranking, app->main_panel().controller().chart().spec().view.ranking);
  release();
}

TEST_F(CertaintyInTheWindow, SlowIntervalsAreFoundInTheBackground) {
  start(testing::source_path("datasets/baseball.csv.gz"), {},
        {{"view", "gap"}, {"highlight", "Jose Altuve"}, {"intervals", "weights"}});
  wait_until([&] { return view().intervals.kind == IntervalKind::weights; });
  EXPECT_TRUE(has_intervals_for(app->session().model, view()));
}

TEST_F(CertaintyInTheWindow, TheGroupsAreRankedAndThenTheirMembersAgain) {
  start(testing::source_path("datasets/gapminder.csv"));
  press("g");
  click("Rank the groups");
  wait_until([&] { return app->session().dataset().item_count() == 5; });
  EXPECT_EQ(describe_ranking(app->session().dataset(), view().ranking), "median gdp");
  click("Rank the members");
  wait_until([&] { return app->session().dataset().item_count() == 185; });
}

}  // namespace
}  // namespace rankscope
