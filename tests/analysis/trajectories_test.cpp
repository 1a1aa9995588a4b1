#include "engine/analysis/dtw/trajectories.h"

#include <gmock/gmock.h>

#include "tests/analysis/samples.h"
#include "tests/support/datasets.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

TEST(Trajectories, AreTheLevelsWherePresentMinusTheirMinimum) {
  const Dataset dataset = testing::dataset_of({{{9, 9, 1}, {5, hole, 5}, {1, 1, 9}}});
  const std::vector<ItemIndex> items = {1, 2};
  const Trajectories made =
      make_trajectories(dataset, rank_dataset(dataset, default_ranking_options(dataset)), items, {MatchRule::shape});
  ASSERT_EQ(made.size(), 2U);
  EXPECT_THAT(resample(made.of_item(0), made.of_item(0).size()), ElementsAre(0, 0));
  EXPECT_THAT(resample(made.of_item(1), made.of_item(1).size()), ElementsAre(1, 1, 0));
}

TEST(Trajectories, AnItemWithoutTheActiveMetricHasAnEmptyOne) {
  const Dataset dataset = testing::dataset_of({{{1, 2}, {hole, hole}}, {{1, 2}, {3, 4}}});
  const std::vector<ItemIndex> items = {0, 1};
  const Trajectories made =
      make_trajectories(dataset, rank_dataset(dataset, {.metrics = {{0}}}), items, {MatchRule::shape});
  EXPECT_THAT(made.shape_of, ElementsAre(0, no_shape));
  EXPECT_TRUE(made.of_item(1).empty());
}

TEST(Trajectories, IdenticalOnesShareAShapeAndShapesAreNumberedByLength) {
  const Trajectories made = make_trajectories(testing::LevelLists{{0.5, 0.75}, {0.3}, {0, 0.25}, {0.9}, {0.25, 0}});
  EXPECT_THAT(made.shape_of, ElementsAre(1, 0, 1, 0, 2));
  EXPECT_THAT(made.copies, ElementsAre(2, 2, 1));
  EXPECT_THAT(make_trajectories(testing::LevelLists{}).shapes(), IsEmpty());
}

TEST(Trajectories, ResamplingKeepsTheEnds) {
  EXPECT_THAT(resample(std::vector{0.0F, 1.0F, 0.5F}, 5), ElementsAre(0, 0.5, 1, 0.75, 0.5));
  EXPECT_THAT(resample(std::vector{0.25F}, 3), ElementsAre(0.25, 0.25, 0.25));
}

}  // namespace
}  // namespace rankscope
