#include "engine/analysis/grouping/groups.h"

#include <gmock/gmock.h>

#include "engine/analysis/dtw/dtw.h"
#include "engine/analysis/grouping/bands.h"
#include "engine/analysis/grouping/group_checks.h"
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

  GroupFinder finder() { return {sequences, {}, alone, progress}; }
  std::vector<Members> into(std::size_t count) { return finder().divide(all_items(dataset), count); }
  HeldOut held_out(std::size_t count) { return test_held_out(sequences, all_items(dataset), count, alone, progress); }

  GroupMeasures measure(std::span<const Members> groups) {
    distance.resize(dataset.item_count());
    return measure_groups(sequences, groups, alone, distance);
  }

  Dataset dataset;
  Sequences sequences;
  TaskPool alone;
  Progress progress;
  std::vector<float> distance;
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

TEST(Groups, PlantedKindsAreFoundCountedAndOrderedBySize) {
  // The second is longer than the search looks at, and the third has more items.
  for (const auto& [items, steps] : {std::pair(60, 6), std::pair(120, 90), std::pair(12'000, 6)}) {
    Grouped kinds(three_kinds(items, steps), values_by_calendar);
    ASSERT_EQ(kinds.finder().useful_count(all_items(kinds.dataset)), 3U) << items;
    std::vector<Members> planted(3);
    for (int item = 0; item < items; ++item) planted[item % 6 < 3 ? 0 : item % 6 < 5 ? 1 : 2].push_back(item);
    EXPECT_EQ(kinds.into(3), planted);
    EXPECT_GT(kinds.measure(planted).explained, 0.99);
  }
}

TEST(Groups, DistancesAndTheExplainedShareFollowTheirDefinitions) {
  Grouped three({{0, 0}, {6, 8}, {100, 100}}, values_by_calendar);
  const GroupMeasures measures = three.measure(three.into(2));
  EXPECT_THAT(three.distance, ElementsAre(5, 5, 0));
  EXPECT_THAT(measures.means.values, ElementsAre(3, 4, 100, 100));
  const double total = 10036 - 106.0 * 106 / 3 + 10064 - 108.0 * 108 / 3;
  EXPECT_NEAR(measures.explained, 1 - 50 / total, 1e-9);
}

TEST(Groups, ASplitLeavesTheOthersAlone) {
  Grouped kinds(three_kinds(60, 6), values_by_calendar);
  const std::vector<Members> before = kinds.into(3);
  std::vector<Members> after = before;
  ASSERT_TRUE(kinds.finder().split(after, 0));
  EXPECT_THAT(after, ElementsAre(::testing::_, before[1], before[2], ::testing::Not(::testing::IsEmpty())));
  EXPECT_GE(after[0].size(), after[3].size());
  after[0].insert(after[0].end(), after[3].begin(), after[3].end());
  EXPECT_THAT(after[0], ::testing::UnorderedElementsAreArray(before[0]));
}

TEST(Groups, ThereAreNeverMoreThanDifferentSequences) {
  EXPECT_EQ(Grouped({{1, 2}}, {}).into(5).size(), 1U);
  EXPECT_EQ(Grouped({{1, 2}, {1, 2}, {1, 2}}, {}).into(2).size(), 1U);
  EXPECT_EQ(Grouped({{1, 2}, {1, 2}, {3, 1}, {0, 5}}, values_by_calendar).into(8).size(), 3U);
}

TEST(Groups, DifferencesThatPoolingHidesStillGiveTheCountAskedFor) {
  testing::Grid grid(3, std::vector<double>(100, 0));
  std::fill_n(grid[0].begin(), 60, 50);
  grid[1][98] = grid[2][99] = 1e-3;
  EXPECT_EQ(Grouped(grid, values_by_calendar).into(3).size(), 3U);
}

TEST(Groups, TheSameBitsAtAnyThreadCount) {
  Random random(3);
  const Grouped noise(testing::random_grid(random, 11'000, 7, 1000, 0.4), {});
  const auto with_threads = [&](int threads) {
    const testing::ThreadCount count(threads);
    std::vector<Members> groups;
    std::vector<float> distance(noise.dataset.item_count());
    std::vector<double> figures;
    TaskPool::with_helpers([&](TaskPool& pool) {
      const Members items = all_items(noise.dataset);
      groups = GroupFinder(noise.sequences, {}, pool, noise.progress).divide(items, 5);
      figures = measure_stability(noise.sequences, groups, {}, 9, pool, noise.progress);
      figures.push_back(measure_groups(noise.sequences, groups, pool, distance).explained);
      figures.push_back(test_held_out(noise.sequences, items, 5, pool, noise.progress).explained);
    });
    return std::tuple(groups, distance, figures);
  };
  EXPECT_TRUE(with_threads(1) == with_threads(3));
}

TEST(Groups, CancellingStopsTheSearch) {
  Grouped kinds(three_kinds(60, 6), values_by_calendar);
  kinds.progress.cancel();
  EXPECT_THROW(kinds.into(3), Cancelled);
}

// Each step keeps this share of the one before: 0 gives noise, and 1 a random walk.
testing::Grid drifting(std::size_t items, std::size_t steps, double kept) {
  Random random(11);
  testing::Grid grid(items);
  for (std::vector<double>& row : grid) {
    while (row.size() < steps) row.push_back((row.empty() ? 0 : kept * row.back()) + random.normal());
  }
  return grid;
}

TEST(HeldOut, NoiseExplainsWhatShuffledGroupsDoAndWalksExplainHalf) {
  const HeldOut noise = Grouped(drifting(2000, 30, 0), {MatchRule::change}).held_out(8);
  EXPECT_NEAR(noise.explained, 7 / 1999.0, 0.001);
  EXPECT_FALSE(noise.beats_chance);
  const HeldOut walks = Grouped(drifting(2000, 30, 1), {MatchRule::change}).held_out(8);
  EXPECT_NEAR(walks.explained, 0.49, 0.04);
  EXPECT_TRUE(walks.beats_chance);
}

TEST(Stability, IsOneForKindsThatLieApartAndLowInNoise) {
  const auto stability_of = [](Grouped&& grouped) {
    return measure_stability(grouped.sequences, grouped.into(3), {}, 1, grouped.alone, grouped.progress);
  };
  EXPECT_THAT(stability_of({three_kinds(120, 6), values_by_calendar}), ElementsAre(1, 1, 1));
  EXPECT_THAT(stability_of({drifting(400, 30, 0), values_by_calendar}), ::testing::Each(::testing::Lt(0.6)));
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
