#include "engine/charts/animation.h"

#include <gmock/gmock.h>

#include "tests/support/charts.h"

namespace rankscope {
namespace {

using ::testing::Contains;

TEST(Animation, ARaceMovesItsBarsEvenlyAndEndsOnTheLastStep) {
  testing::Studio studio(testing::dataset_of({{{100, 1020}, {500, 500}}}));
  studio.view.view = "table";
  const Animation animation(studio.model, studio.type, {studio.view}, studio.size, 1, {});
  EXPECT_THAT(testing::texts_of(animation.shot(0, 101).scene), Contains("100"));
  EXPECT_THAT(testing::texts_of(animation.shot(23, 101).scene), Contains("330"));
  EXPECT_THAT(testing::texts_of(animation.shot(100, 101).scene), Contains("1,020"));
  EXPECT_TRUE(animation.shot(23, 101) == animation.shot(23, 101));
}

TEST(Animation, ATourHoldsEachSlideAndMovesToTheNext) {
  testing::Studio studio("liga-2013-14.csv");
  Snapshot ranks{1, "Ranks", studio.view};
  ranks.view.gap.morph = GapOptions::rank_chart;
  const Animation animation(studio.model, studio.type, {slide_of(ranks), slide_of({2, "Gaps", studio.view})},
                            studio.size, 1, {});
  EXPECT_TRUE(animation.shot(0, 101) == animation.shot(30, 101));
  EXPECT_THAT(testing::texts_of(animation.shot(0, 101).scene), Contains("Ranks"));
  EXPECT_THAT(testing::texts_of(animation.shot(100, 101).scene), Contains("Gaps"));
  const Shot halfway = animation.shot(46, 101);
  EXPECT_NEAR(halfway.fade, 0.5, 0.01);
  const auto score_px = [](const Scene& scene) {
    return testing::marks_of<Strands>(scene).at(0).placement.px_per_score;
  };
  EXPECT_NEAR(score_px(halfway.scene), score_px(halfway.fading_in.value()), 0.01);
  EXPECT_NEAR(score_px(halfway.scene), score_px(animation.shot(100, 101).scene) / 2, 2);
}

}  // namespace
}  // namespace rankscope
