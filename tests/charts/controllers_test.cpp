// Works the views with a pointer and keys, as a notebook would: there is no window, and no OpenGL.

#include <gmock/gmock.h>

#include "engine/charts/control/live_view.h"
#include "engine/charts/control/step_controller.h"
#include "engine/charts/patterns/patterns_controller.h"
#include "engine/charts/projection/projection_controller.h"
#include "engine/charts/table/table_controller.h"
#include "tests/support/charts.h"
#include "tests/support/views.h"

namespace rankscope {
namespace {

class Controllers : public ::testing::Test {
 protected:
  static Session open_league() {
    ImportReport report;
    Progress progress;
    return open_session({{testing::source_path("datasets/liga-2013-14.csv")}}, report, progress);
  }

  // Returns whether it drew a new picture.
  bool frame(const Pointer& pointer = {}) {
    host.pointing = {};
    live.controller().point(pointer);
    Progress progress;
    const std::optional<Redraw> redraw = live.update(
        {.bounds = {0, 0, 1200, 700}, .projection = session.projection_for(projection_key(session.view()), progress)});
    if (redraw) picture = redraw->scene;
    overlay = {.size_px = picture.size_px};
    live.controller().draw_overlay(overlay);
    return redraw.has_value();
  }

  void settle() {
    for (frame(); live.is_moving(); frame()) host.now += 0.1;
  }
  void show(const GivenOptions& options) {
    session.apply(options);
    settle();
  }
  void click(glm::vec2 point) { frame({.position_px = point, .is_hovering = true, .has_clicked = true}); }
  void drag(const std::vector<glm::vec2>& path, bool finishes = true) {
    frame({.position_px = path.back(), .drag_px = path, .has_finished_drag = finishes});
  }

  template <typename Kind>
  Kind& controller() {
    return dynamic_cast<Kind&>(live.controller());
  }
  glm::vec2 place_of(std::uint32_t position, StepIndex step) {
    const StepChart& chart = controller<StepController>().steps();
    const EntryIndex entry = session.model.ranking(session.view().ranking)->standings(step)[position - 1];
    return {chart.time_axis().x_px(step), chart.entry_y_px(entry).value()};
  }
  std::size_t shown() { return session.model.selection(session.view())->items.size(); }

  Session session = open_league();
  Typesetter type;
  Host host{session, type};
  LiveView live{host};
  Scene picture;
  Scene overlay;
};

TEST_F(Controllers, EveryViewDrawsOnceAndThenKeepsItsPictureUnderThePointer) {
  for (const std::string& name : testing::view_names()) {
    session.edit().view = name;
    EXPECT_TRUE(frame()) << name;
    const ViewState before = session.view();
    EXPECT_FALSE(frame({.position_px = live.controller().chart().plot().centre(), .is_hovering = true})) << name;
    EXPECT_TRUE(session.view() == before) << name;
  }
}

TEST_F(Controllers, ADragBrushesRanksAndMovesTheStepWithoutASecondPicture) {
  show({{"view", "rank"}});
  drag({place_of(1, 20), place_of(4, 20)});
  EXPECT_EQ(shown(), 4U);
  EXPECT_EQ(session.view().step, 20U);
  const Scene before = overlay;
  session.edit().step = 5;
  EXPECT_FALSE(frame());
  EXPECT_TRUE(overlay != before) << "the cursor has moved";
}

TEST_F(Controllers, TheHeatmapBrushesOnlyWhenTheDragEnds) {
  show({{"view", "heatmap"}});
  const Rect plot = live.controller().chart().plot();
  const std::vector<glm::vec2> path = {{plot.centre().x, plot.top + 2}, plot.centre()};
  drag(path, false);
  EXPECT_EQ(shown(), 20U);
  drag(path);
  EXPECT_LT(shown(), 12U);
}

TEST_F(Controllers, InTheDynamicsADragMovesTheStep) {
  show({{"view", "dynamics"}});
  const StepChart& chart = controller<StepController>().steps();
  drag({chart.plot().centre(), {chart.time_axis().x_px(7), chart.plot().centre().y}});
  EXPECT_EQ(session.view().step, 7U);
  EXPECT_EQ(shown(), 20U);
}

TEST_F(Controllers, ADoubleClickOnARibbonMakesItTheBaselineInAnAnimation) {
  show({{"view", "rank"}});
  const glm::vec2 ribbon = place_of(3, 30);
  click(ribbon);
  const ItemIndex item = session.view().highlighted.at(0);
  frame({.position_px = ribbon, .is_hovering = true, .has_double_clicked = true});
  EXPECT_EQ(session.view().focus, item);
  EXPECT_THAT(session.view().highlighted, ::testing::IsEmpty());
  EXPECT_TRUE(live.is_moving());
}

TEST_F(Controllers, AKeyMeansWhatTheViewMakesOfIt) {
  show({{"view", "table"}});
  EXPECT_FALSE(live.controller().press(Key::escape));
  const TableChart::Part cell{.cell = {controller<TableController>().table()->rows()->items[0], 0}};
  click(controller<TableController>().table()->rect_of(cell)->centre());
  settle();
  EXPECT_NE(controller<TableController>().lines(), nullptr);
  EXPECT_TRUE(live.controller().press(Key::escape));
  settle();
  EXPECT_NE(controller<TableController>().table(), nullptr);

  show({{"view", "projection"}});
  EXPECT_TRUE(live.controller().press(Key::zoom_in));
  EXPECT_LT(session.view().projection_zoom.x.length(), 1);
  EXPECT_TRUE(session.view().zoom == Zoom());
}

TEST_F(Controllers, ALassoAndAPatternPickTheirItems) {
  show({{"view", "projection"}});
  const glm::vec2 dot = controller<ProjectionController>().dots().item_px(3).value();
  drag({dot + glm::vec2(-2, -2), dot + glm::vec2(2, -2), dot + glm::vec2(2, 2), dot + glm::vec2(-2, 2)});
  EXPECT_EQ(session.view().filters.lasso, std::vector<ItemIndex>{3});

  show({{"reset", "true"}, {"view", "patterns"}, {"pattern-count", "3"}});
  click(controller<PatternsController>().grid()->panels().at(1).plot.centre());
  EXPECT_EQ(picked_pattern(session), 2U);
}

TEST_F(Controllers, ANameCanBePointedAtInAChartThatHasNoHitTest) {
  show({{"view", "dashboard"}});
  const std::vector<Text> texts = testing::marks_of<Text>(picture);
  const Text name = first_where(texts, [](const Text& text) { return text.text == "Sevilla"; }).value();
  click(type.bounds(name).centre());
  EXPECT_EQ(session.dataset().item_names.at(session.view().highlighted.at(0)), "Sevilla");
}

}  // namespace
}  // namespace rankscope
