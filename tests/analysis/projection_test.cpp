#include "engine/analysis/tsne/projection.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "engine/analysis/tsne/tsne.h"
#include "tests/analysis/samples.h"
#include "tests/support/kl_divergence.h"
#include "tests/support/thread_count.h"

namespace rankscope {
namespace {

using testing::LevelLists;
using testing::random_walks;

Projection project_levels(const LevelLists& levels, const ProjectionOptions& options = {}) {
  Progress progress;
  return project(make_trajectories(levels), options, progress);
}

bool all_finite(const std::vector<glm::vec2>& points) {
  return std::ranges::all_of(points, [](glm::vec2 point) { return std::isfinite(point.x) && std::isfinite(point.y); });
}

// In radii of the first layout.
float mean_movement(const Projection& from, const Projection& to) {
  float sum = 0;
  for (std::size_t item = 0; item < from.points.size(); ++item)
    sum += glm::distance(from.points[item], to.points[item]);
  return sum / static_cast<float>(from.points.size()) / layout_radius(from.points);
}

TEST(Projection, HasTheSameBytesAtAnyThreadCountAndDependsOnTheSeed) {
  const LevelLists walks = random_walks(900, 1, 14);
  const auto with_threads = [&](int count) {
    const testing::ThreadCount threads(count);
    return project_levels(walks);
  };
  const Projection alone = with_threads(1);
  for (const int count : {2, 7}) {
    const Projection shared = with_threads(count);
    EXPECT_EQ(std::memcmp(alone.points.data(), shared.points.data(), walks.size() * sizeof(glm::vec2)), 0);
    EXPECT_EQ(alone.clusters, shared.clusters);
  }
  EXPECT_FALSE(project_levels(walks, {.seed = 2}).points == alone.points);
}

TEST(Projection, AFewItemsGetSeparatePlaces) {
  for (const std::size_t count : {0, 1, 2, 3, 4, 5, 6, 17}) {
    const Projection projection = project_levels(random_walks(count, 9, 9, count));
    ASSERT_EQ(projection.points.size(), count);
    ASSERT_EQ(projection.clusters.size(), count);
    EXPECT_TRUE(all_finite(projection.points));
    for (std::size_t a = 0; a < count; ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        EXPECT_GT(glm::distance(projection.points[a], projection.points[b]), 1e-3 * layout_radius(projection.points))
            << count;
      }
    }
  }
}

TEST(Projection, AnEmptyTrajectoryHasNoPlaceAndNoCluster) {
  const Projection projection = project_levels({{0, 1}, {}, {1, 0}});
  EXPECT_TRUE(std::isnan(projection.points[1].x) && std::isnan(projection.points[1].y));
  EXPECT_EQ(projection.clusters[1], 0U);
  EXPECT_TRUE(all_finite({projection.points[0], projection.points[2]}));
  EXPECT_EQ(project_levels({{}, {}}).clusters, std::vector<std::uint32_t>(2, 0));
}

TEST(Projection, ThousandsOfIdenticalItemsFillOneSmallDisc) {
  for (const std::size_t others : {0, 1, 4, 300}) {
    LevelLists levels(3000, {0.2, 0.6, 0.2});
    for (const std::vector<double>& walk : random_walks(others, 5, 5)) levels.push_back(walk);
    const Projection projection = project_levels(levels);
    ASSERT_TRUE(all_finite(projection.points));
    const std::span<const glm::vec2> pile = std::span(projection.points).first(3000);
    float reach = 0;
    for (const glm::vec2 point : pile) reach = std::max(reach, glm::distance(point, pile[0]));
    // A filled disc's root mean square radius is 1/√2 of its edge's; a ring's would be all of it.
    EXPECT_NEAR(layout_radius(pile) / reach, std::sqrt(0.5), 0.02);
    EXPECT_EQ(std::count(projection.clusters.begin(), projection.clusters.begin() + 3000, 1U), 3000);
    if (others == 0) continue;
    float extent = 0;
    for (const glm::vec2 point : projection.points) extent = std::max(extent, glm::distance(point, pile[0]));
    EXPECT_LT(reach, 0.2 * extent);
    EXPECT_GT(reach, 0.02 * extent);
  }
}

TEST(Projection, DifferentShapesAtDistanceZeroStayFinite) {
  LevelLists flat;
  for (std::size_t length = 1; length <= 120; ++length) flat.emplace_back(length, 0.5);
  EXPECT_TRUE(all_finite(project_levels(flat).points));
}

TEST(Projection, AnyPerplexityIsUsable) {
  for (const double perplexity : {0.01, 1.0, 1e12}) {
    EXPECT_TRUE(all_finite(project_levels(random_walks(100, 6, 6), {.perplexity = perplexity}).points));
  }
}

TEST(Projection, ShowsFramesAndStopsAtTheNextIterationWhenCancelled) {
  Progress progress;
  int frames = 0;
  std::size_t cancelled_at = 0;
  const auto observe = [&](const Projection& frame) {
    EXPECT_STREQ(progress.stage(), frames == 0 ? "" : "t-SNE");
    EXPECT_EQ(frame.points.size(), 200U);
    EXPECT_TRUE(frame.clusters.empty());
    cancelled_at = progress.done();
    if (++frames == 10) progress.cancel();
    return true;
  };
  EXPECT_THROW(project(make_trajectories(random_walks(200, 5, 9)), {}, progress, observe), Cancelled);
  EXPECT_EQ(frames, 10);
  EXPECT_LE(progress.done(), cancelled_at + 1);
}

TEST(Projection, AWarmStartMovesOnSmoothlyToAGoodLayout) {
  LevelLists walks = random_walks(600, 10, 10);
  const Projection before = project_levels(walks);
  const LevelLists disturbances = random_walks(600, 10, 10, 2);
  for (std::size_t item = 0; item < walks.size(); ++item) {
    for (std::size_t step = 0; step < 10; ++step) walks[item][step] += 0.2 * disturbances[item][step];
  }
  const Trajectories changed = make_trajectories(walks);

  Progress progress;
  Projection last = before;
  const auto observe = [&](const Projection& frame) {
    EXPECT_LT(mean_movement(last, frame), progress.done() == 0 ? 0.001 : 0.06) << progress.done();
    last = frame;
    return true;
  };
  const Projection after = project(changed, {}, progress, observe, &before);
  EXPECT_LT(mean_movement(before, after), 0.5);

  const Affinities affinities = make_affinities(exact_neighbours(changed, 90, {}, progress), 30, progress);
  const auto divergence = [&](const Projection& projection) {
    std::vector<glm::vec2> by_shape(changed.shape_count());
    for (std::size_t item = 0; item < walks.size(); ++item) by_shape[changed.shape_of[item]] = projection.points[item];
    return kl_divergence(affinities, by_shape);
  };
  EXPECT_LT(divergence(after), 1.1 * divergence(project_levels(walks)));
}

TEST(Projection, AWarmStartPlacesNewItemsAndIgnoresAnUnrelatedLayout) {
  const LevelLists walks = random_walks(150, 8, 8);
  const Trajectories trajectories = make_trajectories(walks);
  const Projection fresh = project_levels(walks);
  Progress progress;

  Projection partial = fresh;
  std::fill_n(partial.points.begin(), 30, glm::vec2(std::numeric_limits<float>::quiet_NaN()));
  const Projection completed = project(trajectories, {}, progress, {}, &partial);
  ASSERT_TRUE(all_finite(completed.points));
  EXPECT_LT(mean_movement(fresh, completed), 0.3);

  const Projection unrelated{.points = {{1, 2}}};
  EXPECT_TRUE(project(trajectories, {}, progress, {}, &unrelated).points == fresh.points);
}

}  // namespace
}  // namespace rankscope
