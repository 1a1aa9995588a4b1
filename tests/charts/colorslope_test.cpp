#include <gmock/gmock.h>

#include "engine/charts/slope/colorslope_chart.h"
#include "engine/charts/slope/heatmap_chart.h"
#include "tests/support/charts.h"

namespace rankscope {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using testing::Studio;

// Ranks: A 1, 4, 1; B 2, 1, 4; C 3, 2, 3; D 4, 3, 2.
Dataset four_histories() { return testing::dataset_of({{{4, 1, 4}, {3, 4, 1}, {2, 3, 2}, {1, 2, 3}}}); }

TEST(Colorslope, LinesAreStraightInTimeWhateverTheRanksBetween) {
  Dataset dataset = four_histories();
  dataset.steps[2].time = dataset.steps[0].time + 4;
  Studio studio(std::move(dataset));
  const auto chart = studio.chart<ColorslopeChart>();
  const glm::vec2 start = chart.slope_point_px(studio.entry("B", 0));
  const glm::vec2 end = chart.slope_point_px(studio.entry("B", 2));
  const glm::vec2 between = chart.slope_point_px(studio.entry("B", 1));
  EXPECT_NEAR(between.x, std::lerp(start.x, end.x, 0.25F), 0.01);
  EXPECT_NEAR(between.y, std::lerp(start.y, end.y, 0.25F), 0.01);
  EXPECT_EQ(end.y, chart.entry_y_px(studio.entry("D", 0)));
  EXPECT_EQ(chart.pick(between), (Hit{studio.item("B"), 1}));
}

TEST(Colorslope, HoveringOverlaysTheTrueCurve) {
  Studio studio(four_histories());
  const auto chart = studio.chart<ColorslopeChart>();
  Scene overlay;
  chart.draw_hovered(overlay, {studio.item("A"), 1});
  const glm::vec2 dip(chart.time_axis().x_px(1), *chart.entry_y_px(studio.entry("A", 1)));
  EXPECT_GT(dip.y, chart.plot().bottom - 10);
  EXPECT_THAT(testing::marks_of<Line>(overlay).front().points, Contains(dip));
}

TEST(Colorslope, TheScaleIsFixedUnderBrushes) {
  Studio studio("gapminder.csv");
  studio.view.filters.top = 30;
  const ColorScale whole(studio.model, studio.view);
  studio.view.filters.brushes = {{studio.view.step, 1, 5}};
  const ColorScale brushed(studio.model, studio.view);
  EXPECT_EQ(whole.shown.size(), 30U);
  EXPECT_EQ(brushed.shown.size(), 5U);
  EXPECT_EQ(brushed.tracks, whole.tracks);
}

TEST(Colorslope, TheThirtyLargestEconomiesAreAllNamed) {
  Studio studio("gapminder.csv");
  studio.view.view = "colorslope";
  studio.view.filters.top = 30;
  const std::vector<std::string> texts = testing::texts_of(studio.scene());
  for (const ItemIndex item : ColorScale(studio.model, studio.view).shown) {
    const bool is_there_from_the_start =
        studio.model.summary(studio.view.ranking)->items[item].steps == studio.dataset().step_count();
    EXPECT_GE(std::count(texts.begin(), texts.end(), studio.dataset().item_names[item]),
              is_there_from_the_start ? 2 : 1);
  }
}

TEST(Colorslope, FindsThePapersAnswers) {
  Studio studio(four_histories());
  studio.view.view = "colorslope";
  const FindAnswers found = find_in_view(studio.model, studio.view);
  EXPECT_THAT(found.answers, ElementsAre(3, 1, 0, 0, 1));  // riser, faller, most variable, best, worst
  EXPECT_THAT(testing::texts_of(studio.scene()), Contains(HasSubstr("25% rose and 25% fell")));
  studio.view.filters.brushes = {{0, 3, 4}};
  EXPECT_EQ(find_in_view(studio.model, studio.view)[FindTarget::faller], std::nullopt);
}

TEST(Heatmap, RowsSortAndADragSelectsThem) {
  Studio studio(four_histories());
  const auto rows = [&](RowOrder order) {
    studio.view.slope.row_order = order;
    return studio.chart<HeatmapChart>().rows();
  };
  EXPECT_THAT(rows(RowOrder::average), ElementsAre(0, 1, 2, 3));
  EXPECT_THAT(rows(RowOrder::change), ElementsAre(3, 0, 2, 1));
  EXPECT_THAT(rows(RowOrder::rank), ElementsAre(0, 3, 2, 1));
  const auto chart = studio.chart<HeatmapChart>();
  const auto row_centre = [&](const char* name) {
    return glm::vec2(chart.plot().centre().x, *chart.entry_y_px(studio.entry(name, 0)));
  };
  chart.brush(row_centre("D"), row_centre("C"), studio.view);
  EXPECT_THAT(studio.view.filters.lasso.value(), ElementsAre(3, 2));
}

TEST(Colorslope, AHighlightBelowTheTopIsMentionedAndFadesNothing) {
  testing::Studio studio("gapminder.csv");
  studio.view.view = "colorslope";
  studio.view.filters.top = 8;
  const std::size_t boxes = testing::marks_of<Box>(studio.scene()).size();
  studio.view.highlighted = {studio.item("Chad")};
  EXPECT_EQ(testing::marks_of<Box>(studio.scene()).size(), boxes);
  EXPECT_THAT(testing::texts_of(studio.scene()), ::testing::Contains(::testing::HasSubstr("Chad is not among them.")));
}

}  // namespace
}  // namespace rankscope
