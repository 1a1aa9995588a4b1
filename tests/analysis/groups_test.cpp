#include "engine/analysis/groups.h"

#include <gmock/gmock.h>

#include "engine/analysis/bands.h"
#include "engine/analysis/dtw.h"
#include "engine/analysis/simd.h"
#include "tests/analysis/samples.h"
#include "tests/support/datasets.h"
#include "tests/support/thread_count.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;
using ::testing::FloatEq;
using ::testing::IsNan;

struct Grouped {
  Grouped(const testing::Grid& grid, Likeness likeness)
      : dataset(testing::dataset_of({grid})),
        sequences(dataset, rank_dataset(dataset, default_ranking_options(dataset)), likeness) {}

  Groups into(const GroupRequest& request) const {
    Progress progress;
    return group_items(sequences, all_items(dataset), request, progress);
  }

  Dataset dataset;
  Sequences sequences;
};

constexpr Likeness values_by_calendar{MatchRule::value, Alignment::calendar};

// Item i has a bump at a time that depends on i % 6: three sixths early, two in the middle, and one late.
testing::Grid three_kinds(std::size_t items, std::size_t steps) {
  Random random(5);
  testing::Grid grid(items, std::vector<double>(steps));
  for (std::size_t item = 0; item < items; ++item) {
    const std::size_t kind = item % 6 < 3 ? 0 : item % 6 < 5 ? 1 : 2;
    for (std::size_t step = 0; step < steps; ++step)
      grid[item][step] = (3 * step / steps == kind ? 10 : 0) + 0.3 * random.normal();
  }
  return grid;
}

TEST(Groups, PlantedKindsAreFoundCountedAndNumberedBySize) {
  // The second is longer than the search looks at, and the third has more items.
  for (const auto& [items, steps] : {std::pair(60, 6), std::pair(120, 90), std::pair(12'000, 6)}) {
    const Groups groups = Grouped(three_kinds(items, steps), values_by_calendar).into({});
    ASSERT_EQ(groups.count(), 3U) << items;
    for (int item = 0; item < items; ++item) ASSERT_EQ(groups.group_of[item], item % 6 < 3 ? 0 : item % 6 < 5 ? 1 : 2);
    EXPECT_GT(groups.explained, 0.99);
  }
}

TEST(Groups, DistancesAndTheExplainedShareFollowTheirDefinitions) {
  const Groups groups = Grouped({{0, 0}, {6, 8}, {100, 100}}, values_by_calendar).into({.count = 2});
  EXPECT_THAT(groups.distance, ElementsAre(5, 5, 0));
  EXPECT_THAT(groups.means.values, ElementsAre(3, 4, 100, 100));
  const double total = 10036 - 106.0 * 106 / 3 + 10064 - 108.0 * 108 / 3;
  EXPECT_NEAR(groups.explained, 1 - 50 / total, 1e-9);
}

TEST(Groups, AnUnfinishedLifeJoinsByItsKnownStepsAndAddsNothingLater) {
  // Two long stays at the top, two short ones lower down, and a newcomer at the top.
  const Grouped lives({{9, 9, 9, 9, hole, hole, hole, hole, hole},
                       {hole, hole, hole, hole, 9, 9, 9, 9, hole},
                       {1, hole, hole, hole, hole, hole, hole, hole, hole},
                       {hole, hole, hole, hole, 1, hole, hole, hole, hole},
                       {hole, hole, hole, hole, hole, hole, hole, hole, 9}},
                      {MatchRule::path, Alignment::start});
  const Groups groups = lives.into({.count = 2});
  EXPECT_THAT(groups.group_of, ElementsAre(0, 0, 1, 1, 0));
  EXPECT_THAT(groups.means[0], ElementsAre(1, 1, 1, 1));
  EXPECT_THAT(find_bands(lives.sequences, std::vector<ItemIndex>{0, 1, 4}).outer_low, ElementsAre(1, 1, 1, 1));
}

TEST(Groups, ASplitLeavesTheOthersAndTheirColoursAlone) {
  const Grouped kinds(three_kinds(60, 6), values_by_calendar);
  const std::vector<std::uint32_t> first = {1};
  const Groups before = kinds.into({.count = 3});
  const Groups after = kinds.into({.count = 3, .splits = first});
  ASSERT_EQ(after.count(), 4U);
  for (std::size_t item = 0; item < 60; ++item) {
    const std::uint32_t birth = after.birth[after.group_of[item]];
    EXPECT_EQ(birth == 3 ? 0 : birth, before.group_of[item]);
  }
  EXPECT_EQ(after.birth[0], 1U) << "the twenty in the middle are now the most";
}

TEST(Groups, ThereAreNeverMoreThanDifferentSequences) {
  EXPECT_EQ(Grouped({{1, 2}}, {}).into({.count = 5}).count(), 1U);
  EXPECT_EQ(Grouped({{1, 2}, {1, 2}, {1, 2}}, {}).into({.count = 2}).explained, 0);
  EXPECT_EQ(Grouped({{1, 2}, {1, 2}, {3, 1}, {0, 5}}, values_by_calendar).into({.count = 8}).count(), 3U);
}

TEST(Groups, DifferencesThatPoolingHidesStillGiveTheCountAskedFor) {
  testing::Grid grid(3, std::vector<double>(100, 0));
  std::fill_n(grid[0].begin(), 60, 50);
  grid[1][98] = grid[2][99] = 1e-3;
  EXPECT_EQ(Grouped(grid, values_by_calendar).into({.count = 3}).count(), 3U);
}

TEST(Groups, TheSameBitsAtAnyThreadCount) {
  Random random(3);
  const Grouped noise(testing::random_grid(random, 11'000, 7, 1000, 0.4), {});
  const auto with_threads = [&](int threads) {
    const testing::ThreadCount count(threads);
    return noise.into({.count = 5, .seed = 9});
  };
  const Groups alone = with_threads(1);
  const Groups together = with_threads(3);
  EXPECT_EQ(alone.group_of, together.group_of);
  EXPECT_EQ(alone.distance, together.distance);
  EXPECT_EQ(alone.explained, together.explained);
}

TEST(Groups, CancellingStopsTheSearch) {
  const Grouped kinds(three_kinds(60, 6), values_by_calendar);
  Progress progress;
  progress.cancel();
  EXPECT_THROW(group_items(kinds.sequences, all_items(kinds.dataset), {}, progress), Cancelled);
}

TEST(KMeans, SkippingRowsByTheirBoundsEndsWhereEveryCentreIsItsGroupsMean) {
  Random random(8);
  Rows rows{5, std::vector<float>(5 * 700)};
  for (float& value : rows.values) value = random.below(8) == 0 ? NAN : static_cast<float>(random.normal());
  Rows centres{5, std::vector<float>(5 * 11)};
  for (float& value : centres.values) value = static_cast<float>(random.normal());
  const std::vector<float> fallback(5);
  for_each_simd_target([&] {
    TaskPool alone;
    const Partition found = settle_centres(rows, centres, fallback, 0, alone, Progress());
    EXPECT_THAT(found.centres.values, ::testing::Pointwise(::testing::FloatNear(1e-5F),
                                                           group_means(rows, found.group_of, 11, fallback).values));
    for (std::size_t row = 0; row < rows.count(); ++row) {
      std::vector<double> squared(11);
      for (std::size_t at = 0; at < found.centres.values.size(); ++at) {
        if (!std::isnan(rows[row][at % 5]))
          squared[at / 5] += std::pow(rows[row][at % 5] - found.centres.values[at], 2);
      }
      ASSERT_NEAR(found.squared[row], std::ranges::min(squared), 1e-4) << simd_target_name();
    }
  });
}

TEST(Bands, ArePercentilesOfTheKnownValuesWithAbsentPathsAtZero) {
  testing::Grid grid;
  for (int item = 0; item <= 20; ++item)
    grid.push_back({1.0 * ((item * 8) % 21), item < 2 ? 1 : hole, item < 6 ? 1.0 * item : hole});
  const Grouped values(grid, values_by_calendar);
  const Bands bands = find_bands(values.sequences, all_items(values.dataset));
  EXPECT_THAT(bands.outer_low, ElementsAre(2, IsNan(), 0.5));
  EXPECT_THAT(bands.inner_low, ElementsAre(5, IsNan(), 1.25));
  EXPECT_THAT(bands.median, ElementsAre(10, IsNan(), 2.5));
  EXPECT_THAT(bands.inner_high, ElementsAre(15, IsNan(), 3.75));
  EXPECT_THAT(bands.outer_high, ElementsAre(18, IsNan(), 4.5));

  const Grouped paths(grid, {MatchRule::path, Alignment::calendar});
  const Bands heights = find_bands(paths.sequences, all_items(paths.dataset));
  EXPECT_EQ(heights.median[2], 0);
  EXPECT_THAT(heights.inner_high[2], FloatEq(static_cast<float>(paths.sequences.heights().height_of(6))));
}

TEST(Dtw, TargetsOfOneLengthAgreeWithTheDefinitionInEveryBand) {
  const Trajectories targets = make_trajectories(testing::random_walks(70, 17, 17));
  const Trajectories queries = make_trajectories(testing::random_walks(12, 9, 25));
  std::vector<Levels> asked = queries.shapes();
  asked.push_back(targets.shape(3));
  const std::vector<Levels> shapes = targets.shapes();
  std::vector<float> squared(asked.size() * shapes.size());
  for_each_simd_target([&] {
    for (const std::uint32_t window : {0, 1, 2, 7, 15}) {
      squared_dtw(asked, shapes, window, squared);
      for (std::size_t pair = 0; pair < squared.size(); ++pair) {
        ASSERT_NEAR(std::sqrt(squared[pair]),
                    reference_dtw(asked[pair / shapes.size()], shapes[pair % shapes.size()], window), 1e-5)
            << simd_target_name() << ", window " << window;
      }
    }
  });
}

}  // namespace
}  // namespace rankscope
