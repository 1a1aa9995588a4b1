#include "engine/charts/projection/projection_chart.h"

#include <gmock/gmock.h>

#include "tests/support/charts.h"

namespace rankscope {
namespace {

TEST(ProjectionChart, AFewLargeDotsAreAllNamed) {
  testing::Studio studio(testing::dataset_of({{{3}, {2}, {1}}}));
  studio.projection = std::make_shared<const Projection>(Projection{{{0, 0}, {10, 0}, {0, 10}}});
  studio.view.view = "projection";
  EXPECT_THAT(testing::texts_of(studio.scene()), ::testing::IsSupersetOf(studio.dataset().item_names));
}

TEST(ProjectionChart, ALassoTakesWhatIsInsideAndNotHidden) {
  testing::Studio studio(testing::dataset_of({{{5}, {4}, {3}, {2}, {1}}}));
  studio.projection = std::make_shared<const Projection>(Projection{{{0, 0}, {10, 0}, {0, 10}, {9, 9}, {NAN, NAN}}});
  studio.view.filters.lasso = {3};
  studio.view.filters.brushes = {{0, 2, 5}};
  const auto chart = studio.chart<ProjectionChart>();
  // A triangle around the first three. The fourth is inside its bounding box, and the brush hides the first.
  const std::vector<glm::vec2> outline = {*chart.item_px(0) - 8.0F, *chart.item_px(1) + glm::vec2(30, -8),
                                          *chart.item_px(2) + glm::vec2(-8, 30)};
  Filters filters = studio.view.filters;
  pick_items(studio.dataset(), *studio.model.ranking(studio.view.ranking), chart.lasso(outline), Combine::replace,
             filters);
  EXPECT_THAT(filters.lasso.value(), ::testing::ElementsAre(1, 2));
  EXPECT_EQ(chart.pick(*chart.item_px(3)), Hit{3});
  EXPECT_EQ(chart.pick(*chart.item_px(0)), std::nullopt);
  EXPECT_EQ(chart.item_px(4), std::nullopt);
}

}  // namespace
}  // namespace rankscope
