#include "engine/charts/film.h"

#include <gmock/gmock.h>

#include "tests/support/charts.h"

namespace rankscope {
namespace {

using ::testing::Contains;

TEST(Film, ARaceMovesItsBarsEvenlyAndEndsOnTheLastStep) {
  testing::Studio studio(testing::dataset_of({{{100, 1020}, {500, 500}}}));
  studio.view.view = View::table;
  const Film film(studio.model, studio.type, {studio.view}, studio.size, 1, {});
  EXPECT_THAT(testing::texts_of(film.shot(0, 101).scene), Contains("100"));
  EXPECT_THAT(testing::texts_of(film.shot(23, 101).scene), Contains("330"));
  EXPECT_THAT(testing::texts_of(film.shot(100, 101).scene), Contains("1,020"));
  EXPECT_TRUE(film.shot(23, 101) == film.shot(23, 101));
}

TEST(Film, ATourHoldsEachSlideAndMovesToTheNext) {
  testing::Studio studio("liga-2013-14.csv");
  Snapshot ranks{1, "Ranks", studio.view};
  ranks.view.gap.morph = GapOptions::rank_chart;
  const Film film(studio.model, studio.type, {slide_of(ranks), slide_of({2, "Gaps", studio.view})}, studio.size, 1, {});
  EXPECT_TRUE(film.shot(0, 101) == film.shot(30, 101));
  EXPECT_THAT(testing::texts_of(film.shot(0, 101).scene), Contains("Ranks"));
  EXPECT_THAT(testing::texts_of(film.shot(100, 101).scene), Contains("Gaps"));
  const Shot halfway = film.shot(46, 101);
  EXPECT_NEAR(halfway.fade, 0.5, 0.01);
  const auto score_px = [](const Scene& scene) {
    return testing::marks_of<Strands>(scene).at(0).placement.px_per_score;
  };
  EXPECT_NEAR(score_px(halfway.scene), score_px(halfway.fading_in.value()), 0.01);
  EXPECT_NEAR(score_px(halfway.scene), score_px(film.shot(100, 101).scene) / 2, 2);
}

}  // namespace
}  // namespace rankscope
