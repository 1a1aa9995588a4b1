#include "engine/analysis/neighbours.h"

#include <algorithm>

#include <gtest/gtest.h>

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
  }
}

TEST(Neighbours, DescentFindsNearlyAllOfThem) {
  const Trajectories trajectories = make_trajectories(random_walks(5000, 4, 30));
  Progress progress;
  const NeighbourGraph exact = exact_neighbours(trajectories, 90, {}, progress);
  const NeighbourGraph approximate = descend_to_neighbours(trajectories, 90, {}, progress);
  std::size_t found = 0;
  for (ShapeIndex shape = 0; shape < exact.shape_count; ++shape) {
    std::vector<Neighbour> common;
    std::set_intersection(exact.of(shape).begin(), exact.of(shape).end(), approximate.of(shape).begin(),
                          approximate.of(shape).end(), std::back_inserter(common));
    found += common.size();
  }
  EXPECT_GE(static_cast<double>(found) / static_cast<double>(exact.neighbours.size()), 0.95);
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

TEST(Neighbours, BothSearchesCanBeCancelled) {
  const Trajectories trajectories = make_trajectories(random_walks(500, 5, 5));
  Progress progress;
  progress.cancel();
  EXPECT_THROW(exact_neighbours(trajectories, 30, {}, progress), Cancelled);
  EXPECT_THROW(descend_to_neighbours(trajectories, 30, {}, progress), Cancelled);
}

}  // namespace
}  // namespace rankscope
