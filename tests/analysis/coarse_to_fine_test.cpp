#include <algorithm>
#include <cmath>
#include <cstring>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "engine/analysis/tsne/interpolation.h"
#include "engine/analysis/tsne/projection.h"
#include "engine/analysis/tsne/tsne.h"
#include "tests/analysis/samples.h"
#include "tests/support/thread_count.h"

namespace rankscope {
namespace {

using testing::LevelLists;
using testing::random_walks;

// From 901 shapes on, there is a sample between the landmarks and the whole.
constexpr ProjectionOptions as_if_large = {.sizes = {.most_at_once = 0, .landmarks = 150}};

Projection project_as(const Trajectories& trajectories, const ProjectionOptions& options = as_if_large,
                      const ProjectionObserver& observer = {}, const Projection* previous = nullptr) {
  Progress progress;
  return project(trajectories, options, progress, observer, previous);
}

// With no warping, DTW between two steps is the distance in a plane.
NeighbourGraph nearest_in_layout(std::span<const glm::vec2> points, std::size_t count) {
  Trajectories plane;
  for (const glm::vec2 point : points) plane.add_shape(std::vector{point.x, point.y});
  Progress progress;
  return exact_neighbours(plane, count, 0, progress);
}

struct Faithfulness {
  double recall = 0;  // the share of a shape's `count` nearest by DTW that are among as many in the layout
  double spread = 0;  // their mean distance from it, in radii of the layout; about 1.3 at random
};

Faithfulness faithfulness(const Trajectories& trajectories, const Projection& projection, std::size_t count = 10) {
  Progress progress;
  const NeighbourGraph graph = exact_neighbours(trajectories, count, trajectories.usual_window, progress);
  std::vector<glm::vec2> points(trajectories.shape_count());
  for (std::size_t item = 0; item < trajectories.size(); ++item)
    points[trajectories.shape_of[item]] = projection.points[item];
  const auto pairs = static_cast<double>(graph.neighbours.size());
  const double radius = layout_radius(points);
  const NeighbourGraph in_layout = nearest_in_layout(points, count);
  Faithfulness result;
  for (std::size_t shape = 0; shape < points.size(); ++shape) {
    for (const Neighbour& neighbour : graph.of(shape)) {
      const double distance = glm::distance(points[neighbour.shape], points[shape]);
      constexpr double rounding = 1.0001;
      result.recall += distance * distance <= rounding * in_layout.of(shape).back().squared_distance ? 1 / pairs : 0;
      result.spread += distance / radius / pairs;
    }
  }
  return result;
}

// In radii, as the window shows it: with each layout fitted to the view.
float movement_on_screen(const Projection& from, const Projection& to) {
  const float from_radius = layout_radius(from.points);
  const float to_radius = layout_radius(to.points);
  float sum = 0;
  for (std::size_t item = 0; item < from.points.size(); ++item)
    sum += glm::distance(from.points[item] / from_radius, to.points[item] / to_radius);
  return sum / static_cast<float>(from.points.size());
}

bool has_every_place(const Projection& projection) {
  return std::ranges::all_of(projection.points, [](glm::vec2 point) { return std::isfinite(point.x + point.y); });
}

TEST(CoarseToFine, IsAboutAsFaithfulAsLayingOutAllAtOnce) {
  const Dataset dataset = generate_dataset({.items = 1500, .steps = 30});
  const Ranking ranking = rank_dataset(dataset, default_ranking_options(dataset));
  for (const Trajectories& trajectories :
       {make_trajectories(random_walks(1500, 5, 20)),
        make_trajectories(dataset, ranking, all_items(dataset), {MatchRule::path}),
        make_trajectories(dataset, ranking, all_items(dataset), {MatchRule::change})}) {
    const Faithfulness plain = faithfulness(trajectories, project_as(trajectories, {}));
    const Faithfulness coarse =
        faithfulness(trajectories, project_as(trajectories, {.sizes = {.most_at_once = 0, .landmarks = 250}}));
    EXPECT_GT(coarse.recall, plain.recall - 0.02);
    EXPECT_LT(coarse.spread, plain.spread + 0.03);
  }
}

TEST(CoarseToFine, HasTheSameBytesAtAnyThreadCountWatchedOrNot) {
  // Enough for several waves of the neighbour search, and several tasks of each other loop.
  const Trajectories trajectories = make_trajectories(random_walks(9000, 3, 8));
  const Projection alone = [&] {
    const testing::ThreadCount threads(1);
    return project_as(trajectories);
  }();
  for (const int count : {2, 3}) {
    const testing::ThreadCount threads(count);
    const Projection shared = project_as(trajectories, as_if_large, [&](const Projection&) { return count == 2; });
    EXPECT_EQ(std::memcmp(alone.points.data(), shared.points.data(), alone.points.size() * sizeof(glm::vec2)), 0);
    EXPECT_EQ(alone.clusters, shared.clusters);
  }
}

TEST(CoarseToFine, FollowsTheSeedAndThePerplexity) {
  const Trajectories trajectories = make_trajectories(random_walks(1200, 10, 10));
  const auto with = [&](double perplexity, std::uint64_t seed) {
    return project_as(trajectories, {.perplexity = perplexity, .seed = seed, .sizes = as_if_large.sizes});
  };
  const Projection narrow = with(5, 1);
  const Projection wide = with(150, 1);
  EXPECT_FALSE(with(5, 2).points == narrow.points);
  EXPECT_GT(faithfulness(trajectories, narrow, 3).recall, faithfulness(trajectories, wide, 3).recall + 0.05);
  EXPECT_GT(faithfulness(trajectories, wide, 100).recall, faithfulness(trajectories, narrow, 100).recall + 0.02);
}

TEST(CoarseToFine, ShowsEveryItemBeforeSharpeningAndThenMovesGently) {
  const Trajectories trajectories = make_trajectories(random_walks(2000, 10, 10));
  Progress progress;
  std::vector<Projection> frames;
  bool has_rough_frame = false;
  const auto observe = [&](const Projection& frame) {
    // The principal components come before any distance is measured.
    if (std::string_view(progress.stage()).empty()) return has_rough_frame = has_every_place(frame);
    EXPECT_STREQ(progress.stage(), frames.empty() ? "Landmarks" : "Sharpening");
    frames.push_back(frame);
    return true;
  };
  frames.push_back(project(trajectories, as_if_large, progress, observe));
  EXPECT_EQ(progress.done(), progress.total());
  EXPECT_TRUE(has_rough_frame);
  ASSERT_TRUE(std::ranges::all_of(frames, has_every_place));
  const Faithfulness first = faithfulness(trajectories, frames.front());
  EXPECT_LT(first.spread, 0.3);
  EXPECT_GT(faithfulness(trajectories, frames.back()).recall, 2 * first.recall);
  for (std::size_t index = 1; index < frames.size(); ++index)
    EXPECT_LT(movement_on_screen(frames[index - 1], frames[index]), 0.2) << index;
}

TEST(CoarseToFine, ShowsNoFurtherFrameOnceCancelled) {
  const Trajectories trajectories = make_trajectories(random_walks(1200, 6, 6));
  for (const int last_frame : {0, 1, 2, 12}) {
    Progress progress;
    if (last_frame == 0) progress.cancel();
    int frames = 0;
    const auto observe = [&](const Projection&) {
      if (++frames == last_frame) progress.cancel();
      return true;
    };
    EXPECT_THROW(project(trajectories, as_if_large, progress, observe), Cancelled);
    EXPECT_EQ(frames, last_frame);
  }
}

TEST(CoarseToFine, CopesWithCopiesEmptyHistoriesAndShapesAtDistanceZero) {
  LevelLists levels = random_walks(600, 6, 6);
  const std::size_t first_copy = levels.size();
  levels.insert(levels.end(), 500, {0.2, 0.6, 0.2});
  for (std::size_t length = 0; length <= 80; ++length) levels.emplace_back(length, 0.5);
  const std::size_t empty = first_copy + 500;
  const auto check = [&](const Projection& frame) {
    EXPECT_TRUE(is_missing(frame.points[empty]));
    EXPECT_EQ(std::ranges::count_if(frame.points, is_missing), 1);
    return true;
  };
  const Projection projection = project_as(make_trajectories(levels), as_if_large, check);
  check(projection);
  EXPECT_EQ(projection.clusters[empty], 0U);
  EXPECT_EQ(std::count(&projection.clusters[first_copy], &projection.clusters[empty], 1U), 500);

  for (const std::size_t count : {1, 2, 3, 40, 151}) {
    const Trajectories few = make_trajectories(random_walks(count, 9, 9));
    EXPECT_TRUE(has_every_place(project_as(few, as_if_large, has_every_place))) << count;
  }
}

TEST(CoarseToFine, MovesOnFromAnEarlierLayoutToAGoodOne) {
  LevelLists walks = random_walks(1500, 10, 10);
  Projection before = project_as(make_trajectories(walks));
  // A fresh start would not come out upside down.
  for (glm::vec2& point : before.points) point = -point;
  const LevelLists disturbances = random_walks(1500, 10, 10, 2);
  for (std::size_t item = 0; item < walks.size(); ++item) {
    for (std::size_t step = 0; step < 10; ++step) walks[item][step] += 0.2 * disturbances[item][step];
  }
  const Trajectories changed = make_trajectories(walks);

  Projection last = before;
  const auto observe = [&](const Projection& frame) {
    EXPECT_LT(movement_on_screen(last, frame), 0.25);
    last = frame;
    return true;
  };
  Projection partial = before;
  std::fill_n(partial.points.begin(), 100, no_place);
  const Projection after = project_as(changed, as_if_large, observe, &partial);
  EXPECT_FALSE(after.is_repeatable);
  EXPECT_LT(movement_on_screen(before, after), 0.4);
  EXPECT_GT(faithfulness(changed, after).recall, faithfulness(changed, project_as(changed)).recall - 0.02);
}

TEST(Interpolation, APlaceLiesInTheHeaviestGroupOfGuidesAndNotBetweenGroups) {
  const std::vector<glm::vec2> guides = {{100, 0}, {0, 1}, {0, -1}, {1, 0}, {-1, 0}};
  EXPECT_LT(glm::length(place_among(guides, 1)), 1);
  EXPECT_EQ(place_among(std::span(guides).first(1), 1), guides[0]);
}

TEST(Interpolation, PlacesSpreadAlongTheGraphAndReachItsIslands) {
  // 2 lists 1, which lists the placed 3. The island of 4 and 5 lists nothing placed.
  const NeighbourGraph graph{6, 1, {{3, 1}, {3, 1}, {1, 1}, {0, 1}, {5, 1}, {4, 1}}};
  std::vector<glm::vec2> points = {{0, 0}, no_place, no_place, {8, 8}, no_place, no_place};
  place_missing_points(points, graph, Progress());
  EXPECT_EQ(points[0], glm::vec2(0));
  EXPECT_EQ(std::ranges::count(points, glm::vec2(8)), 5);
}

}  // namespace
}  // namespace rankscope
