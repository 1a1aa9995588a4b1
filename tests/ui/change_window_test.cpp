#include <gmock/gmock.h>

#include "app/ui/panels/panels.h"
#include "engine/charts/flow/flow_chart.h"
#include "engine/charts/shift/shift_chart.h"
#include "engine/model/change/dynamics.h"
#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

class ChangeInTheWindow : public testing::WindowTest {
 protected:
  void start_in(const std::string& name, const std::string& file = "gapminder.csv") {
    start(testing::source_path("datasets/" + file), {}, {{"view", name}});
  }
  // On the slider, or on the strip above it.
  glm::vec2 at_step(const char* control, StepIndex step) {
    const Rect track = app->gui().control(control).value().grown(-time_track_inset_px, 0);
    return {track.left + track.width() * step / (app->session().dataset().step_count() - 1.0F), track.centre().y};
  }
  void fill(const std::string& field, const std::string& text) {
    click(field);
    type(text);
    press("Return");
  }
};

TEST_F(ChangeInTheWindow, ARibbonIsPointedAtAndSelected) {
  start_in("flow");
  const auto& chart = dynamic_cast<const FlowChart&>(controller<StepController>().steps());
  const FlowKey key = chart.key();
  const FlowRibbon ribbon = *chart.layout().find({3, 1, 1});
  const glm::vec2 point =
      in_window({ribbon.cut_at(0.5F).x_px, ribbon.cut_at(0.5F).top_px / 2 + ribbon.cut_at(0.5F).bottom_px / 2});
  move_to(point);
  EXPECT_EQ(app->session().host.pointing.tooltip.value().name,
            std::to_string(ribbon.count) + " countries stayed in 11–25");
  click(point);
  EXPECT_THAT(shown(), ::testing::UnorderedElementsAreArray(*items_moving(app->session().model, key, ribbon.move)));
  press("Escape");
  EXPECT_EQ(view().filters, Filters());
}

TEST_F(ChangeInTheWindow, TiersAreTypedAndBadOnesChangeNothing) {
  start_in("flow");
  fill("Tiers", "5, 20");
  EXPECT_THAT(view().flow.tiers, ::testing::ElementsAre(5, 20));
  fill("Tiers", "20,5");
  EXPECT_THAT(view().flow.tiers, ::testing::ElementsAre(5, 20));
}

TEST_F(ChangeInTheWindow, DynamicsMoveTheStepAndOpenItsShift) {
  start_in("dynamics");
  const auto at = [&](StepIndex step) {
    const StepChart& chart = controller<StepController>().steps();
    return in_window({chart.time_axis().x_px(step), chart.plot().centre().y});
  };
  drag({at(5), at(20)});
  EXPECT_EQ(view().step, 20);
  EXPECT_EQ(view().filters, Filters());
  click(at(30));
  EXPECT_EQ(view().view, "shift");
  EXPECT_EQ(view().range_start, 29);
  press("ctrl+z");
  EXPECT_EQ(view().view, "dynamics");
}

TEST_F(ChangeInTheWindow, BothStepsOfAShiftAreDraggedAndItsItemsClicked) {
  start_in("shift");
  drag({at_step("time", 0), at_step("time", 10)});
  drag({at_step("time", 51), at_step("time", 40)});
  EXPECT_EQ(view().range_start, 10);
  EXPECT_EQ(view().step, 40);
  const ShiftChart::Bar bar = dynamic_cast<const ShiftChart&>(app->main_panel().controller().chart()).bars().at(0);
  const ItemIndex first = bar.row->item;
  click(in_window(bar.line.centre()));
  EXPECT_THAT(view().highlighted, ::testing::ElementsAre(first));
  click(at_step("divergence", 29));
  EXPECT_EQ(view().range_start, 28);
  EXPECT_EQ(view().step, 29);
}

TEST_F(ChangeInTheWindow, AShiftComparesTwoMetrics) {
  start_in("shift");
  click("Metrics");
  click("Against");
  click("population");
  const Dataset& dataset = app->session().dataset();
  ASSERT_EQ(view().shift.between.size(), 2);
  EXPECT_EQ(dataset.metrics[view().shift.between[0]].name, "gdp");
  EXPECT_EQ(dataset.metrics[view().shift.between[1]].name, "population");
  click("Steps");
  EXPECT_EQ(compared_metrics(dataset, view()), std::nullopt);
}

TEST_F(ChangeInTheWindow, TheStripOfLargeDataIsMeasuredInTheBackground) {
  start(testing::source_path("datasets/us-baby-names.csv.gz"), {}, {{"view", "gap"}, {"top", "10"}});
  wait_until([&] { return has_dynamics(app->session().model, dynamics_key(view())); });
  click(at_step("divergence", 60));
  EXPECT_NEAR(view().step, 60, 1);
}

}  // namespace
}  // namespace rankscope
