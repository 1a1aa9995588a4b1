#include "engine/analysis/dtw/dtw.h"

#include <cmath>
#include <set>

#include <gtest/gtest.h>

#include "engine/analysis/dtw/distances.h"
#include "engine/analysis/simd.h"
#include "tests/analysis/samples.h"

namespace rankscope {
namespace {

using testing::random_walks;

TEST(Dtw, TheReferenceMatchesTslearn) {
  const std::vector<float> a = {0, 0.5, 1, 0.25, 0, 0, 0, 0.125};
  const std::vector<float> b = {0, 0, 0, 0.75, 1, 0.5};
  const std::pair<DtwWindow, double> squared_by_window[] = {
      {std::nullopt, 1.015625}, {0, 3.015625}, {1, 1.765625}, {2, 1.015625}};
  for (const auto& [window, squared] : squared_by_window) {
    EXPECT_DOUBLE_EQ(reference_dtw(a, b, window), std::sqrt(squared));
    EXPECT_DOUBLE_EQ(reference_dtw(b, a, window), std::sqrt(squared));
  }
}

// Leaves the targets unsorted, so that one batch holds all lengths.
void expect_agreement_on_every_target(const testing::LevelLists& walks, std::size_t query_count, DtwWindow window) {
  const Trajectories trajectories = make_trajectories(walks);
  std::vector<Levels> targets(walks.size());
  for (std::size_t item = 0; item < walks.size(); ++item) targets[item] = trajectories.of_item(item);
  const std::span<const Levels> queries = std::span(targets).first(query_count);
  std::vector<double> expected;
  for (const Levels query : queries) {
    for (const Levels target : targets) expected.push_back(reference_dtw(query, target, window));
  }
  for_each_simd_target([&] {
    std::vector<float> squared(expected.size());
    squared_dtw(queries, targets, window, squared);
    for (std::size_t pair = 0; pair < expected.size(); ++pair) {
      ASSERT_NEAR(std::sqrt(squared[pair]), expected[pair], 1e-5)
          << simd_target_name() << ", window " << ::testing::PrintToString(window) << ", pair " << pair;
      // The pair's own kernel skips no zeros, so this shows that skipping them changes no bit.
      const auto alone = [&](float limit) {
        return squared_dtw_of_pair(queries[pair / targets.size()], targets[pair % targets.size()], window, limit, {});
      };
      ASSERT_EQ(alone(squared[pair]), squared[pair]) << simd_target_name() << ", pair " << pair;
      if (pair % 7 != 0) continue;
      ASSERT_EQ(alone(std::numeric_limits<float>::infinity()), squared[pair]);
      ASSERT_TRUE(std::isinf(alone(std::nextafter(squared[pair], -1.0F))));
    }
  });
}

TEST(Dtw, EverySimdTargetAgreesWithTheReference) {
  for (const DtwWindow window : std::vector<DtwWindow>{std::nullopt, 0, 1, 5, 36, 37, 4'000'000'000}) {
    expect_agreement_on_every_target(random_walks(70, 38, 38), 10, window);
    expect_agreement_on_every_target(random_walks(131, 1, 40), 40, window);
    expect_agreement_on_every_target(random_walks(70, 1, 3), 20, window);
    expect_agreement_on_every_target(random_walks(5, 400, 500), 2, window);
  }
}

TEST(Dtw, ZerosAtTheEndsOfPathsMayBeSkipped) {
  testing::LevelLists paths = random_walks(150, 60, 60);
  for (std::size_t item = 0; item < paths.size(); ++item) {
    const std::size_t life = item < 140 ? item / 7 : 200 - item;
    std::fill(paths[item].begin() + std::ptrdiff_t(life), paths[item].end(), std::ranges::min(paths[item]));
  }
  for (const DtwWindow window : std::vector<DtwWindow>{std::nullopt, 0, 1, 6, 30})
    expect_agreement_on_every_target(paths, 40, window);
}

TEST(Dtw, LivesMayLieAnywhereInTheCalendar) {
  // In order of time, so that whole batches lie before, beside and after a query. A few reach one end or both.
  for (const std::size_t steps : {30, 130}) {
    testing::LevelLists paths = random_walks(200, steps, steps);
    for (std::size_t item = 0; item < paths.size(); ++item) {
      const std::size_t born = item < 20 ? item * 7 % steps : item * steps / 201;
      const std::size_t died = item % 61 == 3 ? steps : born + 1 + item % 9;
      for (std::size_t step = 0; step < steps; ++step)
        paths[item][step] = (step >= born || item % 67 == 3) && step < died ? 0.1 + std::abs(paths[item][step]) : 0;
    }
    for (const DtwWindow window : std::vector<DtwWindow>{std::nullopt, 0, 3, 50})
      expect_agreement_on_every_target(paths, 20, window);
  }
}

TEST(Distances, SeriesTooLongForABatchGiveTheSameMatrix) {
  const Trajectories trajectories = make_trajectories(random_walks(3, widest_batched_row + 2, widest_batched_row + 60));
  Progress progress;
  const std::vector<float> matrix = all_distances(trajectories, {}, progress);
  EXPECT_EQ(progress.done(), progress.total());
  for (std::size_t cell = 0; cell < 9; ++cell)
    EXPECT_NEAR(matrix[cell], reference_dtw(trajectories.of_item(cell / 3), trajectories.of_item(cell % 3)),
                1e-5 * matrix[cell]);
}

TEST(Dtw, SwitchingTheSimdTargetTakesEffectAndIsUndone) {
  const std::string best = simd_target_name();
  std::multiset<std::string> names;
  for_each_simd_target([&] { names.insert(simd_target_name()); });
  for (const std::string& name : names) EXPECT_EQ(names.count(name), 1U) << name;
  EXPECT_TRUE(names.contains(best));
  EXPECT_EQ(simd_target_name(), best);
}

std::vector<std::vector<float>> streamed_matrix(const Trajectories& trajectories, std::size_t memory_bytes) {
  Progress progress;
  std::vector<std::vector<float>> rows;
  const auto keep = [&](std::size_t item, std::span<const float> row) {
    EXPECT_EQ(item, rows.size());
    rows.emplace_back(row.begin(), row.end());
  };
  stream_distances(trajectories, 3, progress, keep, memory_bytes);
  EXPECT_EQ(progress.done(), progress.total());
  return rows;
}

TEST(Distances, RowsAreTheSameInOneBlockOrMany) {
  testing::LevelLists walks = random_walks(330, 0, 12);
  walks.push_back(walks[7]);
  const Trajectories trajectories = make_trajectories(walks);
  const auto whole = streamed_matrix(trajectories, 1 << 20);
  const auto in_blocks = streamed_matrix(trajectories, 50'000);
  ASSERT_EQ(whole.size(), walks.size());
  ASSERT_EQ(in_blocks.size(), walks.size());
  for (std::size_t a = 0; a < walks.size(); ++a) {
    for (std::size_t b = 0; b < walks.size(); ++b) {
      if (walks[a].empty() || walks[b].empty()) {
        ASSERT_TRUE(std::isnan(whole[a][b]) && std::isnan(in_blocks[a][b]));
        continue;
      }
      ASSERT_NEAR(whole[a][b], reference_dtw(trajectories.of_item(a), trajectories.of_item(b), 3), 1e-5);
      ASSERT_EQ(whole[a][b], whole[b][a]);
      ASSERT_EQ(whole[a][b], in_blocks[a][b]);
    }
  }
}

TEST(Distances, CancellingStopsTheRows) {
  Progress progress;
  std::size_t rows = 0;
  const auto cancel = [&](std::size_t /*item*/, std::span<const float> /*row*/) {
    ++rows;
    progress.cancel();
  };
  EXPECT_THROW(stream_distances(make_trajectories(random_walks(50, 5, 5)), {}, progress, cancel), Cancelled);
  EXPECT_EQ(rows, 1U);
}

}  // namespace
}  // namespace rankscope
