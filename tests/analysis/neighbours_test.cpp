#include "engine/analysis/neighbours/neighbours.h"

#include <algorithm>
#include <numeric>
#include <set>

#include <gtest/gtest.h>

#include "engine/analysis/dtw/pooled_shapes.h"
#include "engine/analysis/neighbours/pivot_order.h"
#include "engine/analysis/neighbours/quick_neighbours.h"
#include "engine/analysis/simd.h"
#include "engine/core/random.h"
#include "engine/core/ranges.h"
#include "tests/analysis/samples.h"
#include "tests/support/thread_count.h"

namespace rankscope {
namespace {

using testing::random_walks;

TEST(Neighbours, TheExactSearchEqualsSortingEveryRow) {
  const Trajectories trajectories = make_trajectories(random_walks(400, 1, 9));
  const std::vector<Levels> shapes = trajectories.shapes();
  Progress progress;
  const NeighbourGraph graph = exact_neighbours(trajectories, 15, {}, progress);
  std::vector<float> squared(shapes.size());
  for (ShapeIndex shape = 0; shape < shapes.size(); ++shape) {
    squared_dtw({&shapes[shape], 1}, shapes, {}, squared);
    std::vector<Neighbour> expected;
    for (ShapeIndex other = 0; other < shapes.size(); ++other) {
      if (other != shape) expected.push_back({other, squared[other]});
    }
    std::partial_sort(expected.begin(), expected.begin() + 15, expected.end());
    ASSERT_TRUE(std::ranges::equal(graph.of(shape), std::span(expected).first(15))) << shape;
  }
}

TEST(Neighbours, ThereAreNeverMoreThanTheOtherShapes) {
  Progress progress;
  for (const std::size_t count : {0, 1, 2, 5, 129}) {
    const Trajectories trajectories = make_trajectories(random_walks(count, 12, 12));
    const std::size_t others = std::max<std::size_t>(count, 1) - 1;
    EXPECT_EQ(find_neighbours(trajectories, 200, {}, progress).per_shape, others);
    EXPECT_EQ(descend_to_neighbours(trajectories, 200, {}, progress).per_shape, others);
    EXPECT_EQ(quick_neighbours(trajectories.shapes(), 200, {}, {}, progress).per_shape, others);
  }
}

double share_found(const NeighbourGraph& exact, const NeighbourGraph& approximate) {
  std::vector<Neighbour> common;
  for (ShapeIndex shape = 0; shape < exact.shape_count; ++shape) {
    std::set_intersection(exact.of(shape).begin(), exact.of(shape).end(), approximate.of(shape).begin(),
                          approximate.of(shape).end(), std::back_inserter(common));
  }
  return static_cast<double>(common.size()) / static_cast<double>(exact.neighbours.size());
}

TEST(Neighbours, DescentFindsNearlyAllOfThemAndTheQuickSearchMost) {
  const Trajectories trajectories = make_trajectories(random_walks(5000, 4, 30));
  Progress progress;
  const NeighbourGraph exact = exact_neighbours(trajectories, 90, {}, progress);
  EXPECT_GE(share_found(exact, descend_to_neighbours(trajectories, 90, {}, progress)), 0.95);
  for (const std::size_t count : {5, 30}) {
    progress.begin("", 0);
    EXPECT_GE(share_found(exact.cut_to(count), quick_neighbours(trajectories.shapes(), count, {}, {}, progress)), 0.9);
    EXPECT_EQ(progress.done(), trajectories.shape_count() * QuickEffort().work());
  }
}

TEST(Neighbours, AListKeepsTheNearestOnceEachOnEverySimdTarget) {
  for_each_simd_target([] {
    Random random(1);
    for (const std::size_t length : {1, 4, 8, 9, 10, 17, 30, 90}) {
      std::vector<Neighbour> list(length, no_neighbour);
      std::set<Neighbour> offered;
      for (int turn = 0; turn < 400; ++turn) {
        const auto shape = static_cast<ShapeIndex>(random.below(200));
        insert_neighbour(list, *offered.insert({shape, static_cast<float>(shape * 37 % 50)}).first);
        std::vector<Neighbour> expected(offered.begin(), offered.end());
        expected.resize(length, no_neighbour);
        ASSERT_EQ(list, expected) << simd_target_name();
      }
    }
  });
}

TEST(Neighbours, OnlyManyLongShapesArePooled) {
  const auto run_for = [](std::size_t count, std::uint32_t size, std::uint32_t life, DtwWindow window) {
    return run_to_pool({.extents = std::vector(count, LiveExtent{size, 0, life}), .copies = std::vector(count, 1U)},
                       window);
  };
  EXPECT_EQ(run_for(300, 4000, 4000, {}), 8U);
  EXPECT_EQ(run_for(300, 4000, 4000, 400), 3U);
  EXPECT_EQ(run_for(20, 4000, 4000, {}), 1U);
  EXPECT_EQ(run_for(100'000, 700, 700, {}), 1U);
  EXPECT_EQ(run_for(24'000, 3000, 25, 300), 1U);
  EXPECT_EQ(run_for(0, 0, 0, {}), 1U);
}

TEST(Neighbours, PooledShapesKeepNineInTenOfThem) {
  const Trajectories trajectories = make_trajectories(random_walks(100, 590, 601));
  Progress progress;
  const Trajectories pooled = pool_shapes(trajectories, 60, 2);
  EXPECT_EQ(pooled.usual_window, 30U);
  EXPECT_EQ(pooled.shape(99).size(), 301U);
  EXPECT_EQ(pooled.shape(99)[1], (trajectories.shape(99)[2] + trajectories.shape(99)[3]) / 2);
  EXPECT_EQ(pooled.shape(99)[300], trajectories.shape(99)[600]);
  const NeighbourGraph exact = exact_neighbours(trajectories, 30, 60, progress);
  const NeighbourGraph rough = exact_neighbours(pooled, 30, pooled.usual_window, progress);
  std::size_t found = 0;
  for (ShapeIndex shape = 0; shape < 100; ++shape) {
    for (const Neighbour& each : exact.of(shape))
      found += contains(rough.of(shape), each.shape, &Neighbour::shape) ? 1 : 0;
  }
  EXPECT_GE(found, 0.9 * exact.neighbours.size());
}

TEST(Neighbours, ThePivotOrderHoldsEveryShapeOnceAndKeepsSimilarOnesTogether) {
  const Trajectories trajectories = make_trajectories(random_walks(2000, 8, 8));
  const std::vector<Levels> shapes = trajectories.shapes();
  Progress progress;
  std::vector<std::uint32_t> order = pivot_order(shapes, {}, 1, progress);
  const auto mean_distance = [&](std::size_t apart) {
    double sum = 0;
    for (std::size_t at = 0; at < order.size(); ++at)
      sum += reference_dtw(shapes[order[at]], shapes[order[(at + apart) % order.size()]]);
    return sum / static_cast<double>(order.size());
  };
  EXPECT_LT(mean_distance(1), 0.5 * mean_distance(order.size() / 2));
  std::vector<std::uint32_t> all(shapes.size());
  std::iota(all.begin(), all.end(), 0);
  std::ranges::sort(order);
  EXPECT_EQ(order, all);
}

TEST(Neighbours, DescentGivesTheSameGraphAtAnyThreadCount) {
  const Trajectories trajectories = make_trajectories(random_walks(1500, 4, 12));
  const auto descend = [&](int count) {
    const testing::ThreadCount threads(count);
    Progress progress;
    return descend_to_neighbours(trajectories, 30, 2, progress).neighbours;
  };
  EXPECT_TRUE(descend(1) == descend(5));
}

TEST(Neighbours, EverySearchCanBeCancelled) {
  const Trajectories trajectories = make_trajectories(random_walks(500, 5, 5));
  Progress progress;
  progress.cancel();
  EXPECT_THROW(exact_neighbours(trajectories, 30, {}, progress), Cancelled);
  EXPECT_THROW(descend_to_neighbours(trajectories, 30, {}, progress), Cancelled);
  EXPECT_THROW(quick_neighbours(trajectories.shapes(), 30, {}, {}, progress), Cancelled);
}

}  // namespace
}  // namespace rankscope
