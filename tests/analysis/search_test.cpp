#include <algorithm>
#include <cmath>
#include <numeric>

#include <gmock/gmock.h>

#include "engine/analysis/neighbours/outliers.h"
#include "engine/analysis/neighbours/similarity.h"
#include "tests/analysis/samples.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;
using testing::LevelLists;

TEST(Similarity, ListsTheOtherItemsNearestFirst) {
  Progress progress;
  const Trajectories trajectories =
      make_trajectories(LevelLists{{0, 1}, {0, 0.5}, {}, {0.5, 1}, {0, 0.25}, {0, 0, 0.5}});
  EXPECT_THAT(nearest_to_item(trajectories, 1, 10, {}, progress),
              ElementsAre(ScoredItem{3, 0}, ScoredItem{5, 0}, ScoredItem{4, 0.25}, ScoredItem{0, 0.5}));
  EXPECT_THAT(nearest_to_item(trajectories, 1, 1, {}, progress), ElementsAre(ScoredItem{3, 0}));
  EXPECT_THAT(nearest_to_item(trajectories, 2, 10, {}, progress), ElementsAre());
}

TEST(Similarity, ACancelledSearchStops) {
  const Trajectories trajectories = make_trajectories(LevelLists{{0, 1}, {0, 0.5}, {1, 0}});
  Progress progress;
  progress.cancel();
  EXPECT_THROW(nearest_to_item(trajectories, 0, 1, {}, progress), Cancelled);
  EXPECT_THROW(nearest_to_sketch(trajectories, std::vector{0.0, 1.0}, 1, {}, progress), Cancelled);
}

TEST(Similarity, ASketchIsStretchedToTheTypicalLengthButNeverShortened) {
  const Trajectories trajectories = make_trajectories(LevelLists{{0}, {0, 1, 0, 1, 0}, {0, 1, 1, 1, 0}});
  EXPECT_THAT(sketch_trajectory(trajectories, std::vector{1.0, 0.5}), ElementsAre(0.5, 0.375, 0.25, 0.125, 0));
  EXPECT_THAT(sketch_trajectory(trajectories, std::vector<double>{0, 0, 1, 0, 0, 0}), ElementsAre(0, 0, 1, 0, 0, 0));
}

TEST(Similarity, ASketchFindsEachPatternOfTheStudy) {
  Progress progress;
  const std::pair<SyntheticPattern, std::vector<double>> sketches[] = {
      {SyntheticPattern::rising, {0.9, 0.1}},
      {SyntheticPattern::peaking, {0.9, 0.1, 0.9}},
      {SyntheticPattern::fluctuating, {0.7, 0.3, 0.7, 0.3, 0.7, 0.3, 0.7, 0.3, 0.7, 0.3}}};
  for (const auto& [pattern, sketch] : sketches) {
    const testing::PatternSample sample = testing::pattern_sample(pattern);
    const std::vector<ScoredItem> found = nearest_to_sketch(sample.trajectories, sketch, 200, {}, progress);
    EXPECT_GE(std::ranges::count_if(found, [&](ScoredItem each) { return sample.is_patterned[each.item]; }), 190)
        << synthetic_pattern_names[static_cast<std::size_t>(pattern)];
  }
}

TEST(Outliers, TheScoreIsTheMeanDistanceToTheTenNearestItems) {
  LevelLists walks = testing::random_walks(80, 1, 8);
  walks.insert(walks.end(), 4, {0, 1, 0, 1});
  const Trajectories trajectories = make_trajectories(walks);
  Progress progress;
  const std::vector<ScoredItem> outliers = find_outliers(trajectories, 1000, {}, progress);
  ASSERT_EQ(outliers.size(), walks.size());
  EXPECT_TRUE(std::ranges::is_sorted(outliers, std::greater(), &ScoredItem::value));
  for (const ScoredItem& outlier : outliers) {
    std::vector<double> distances;
    for (std::size_t other = 0; other < walks.size(); ++other) {
      if (other == outlier.item) continue;
      distances.push_back(reference_dtw(trajectories.of_item(outlier.item), trajectories.of_item(other)));
    }
    std::ranges::sort(distances);
    EXPECT_NEAR(outlier.value, std::accumulate(distances.begin(), distances.begin() + 10, 0.0) / 10, 1e-5);
  }
}

TEST(Outliers, AreExactEvenFromAGraphThatMissedNeighbours) {
  const Trajectories trajectories = make_trajectories(testing::random_walks(400, 3, 12));
  Progress progress;
  std::vector<ScoredItem> expected = find_outliers(trajectories, 400, {}, progress);
  expected.resize(20);
  EXPECT_EQ(find_outliers(trajectories, 20, {}, progress), expected);

  const NeighbourGraph wide = exact_neighbours(trajectories, 60, {}, progress);
  NeighbourGraph poor{.shape_count = wide.shape_count, .per_shape = outlier_neighbours};
  for (std::size_t shape = 0; shape < wide.shape_count; ++shape) {
    std::ranges::copy(wide.of(shape).subspan(shape % 50, outlier_neighbours), std::back_inserter(poor.neighbours));
  }
  EXPECT_EQ(confirm_outliers(trajectories, poor, 20, {}, progress), expected);
}

TEST(Outliers, OfLongShapesAreExactThoughPoolingChoseTheCandidates) {
  const Trajectories trajectories = make_trajectories(testing::random_walks(40, 520, 540));
  Progress progress;
  std::vector<ScoredItem> expected = find_outliers(trajectories, 40, {}, progress);
  expected.resize(6);
  // Runs so long that many of the candidates are wrong.
  const NeighbourGraph rough = remeasured_neighbours(trajectories, 100, {}, progress);
  EXPECT_NE(rough.neighbours, exact_neighbours(trajectories, outlier_neighbours, {}, progress).neighbours);
  EXPECT_EQ(confirm_outliers(trajectories, rough, 6, {}, progress), expected);
}

TEST(Outliers, ALoneItemScoresZero) {
  Progress progress;
  EXPECT_THAT(find_outliers(make_trajectories(LevelLists{{}, {0, 1}}), 5, {}, progress), ElementsAre(ScoredItem{1, 0}));
  EXPECT_THAT(find_outliers(make_trajectories(LevelLists{}), 5, {}, progress), ElementsAre());
}

}  // namespace
}  // namespace rankscope
