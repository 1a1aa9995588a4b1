#include "engine/analysis/neighbours/outliers.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/analysis/dtw/distances.h"
#include "engine/analysis/dtw/pooled_shapes.h"
#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

constexpr std::size_t least_pruned_row = 512;  // cells. In shorter rows, pruning saves less than batches do

float outlier_score(const Trajectories& trajectories, ShapeIndex shape, std::span<const Neighbour> nearest_first) {
  // The item's own copies are its nearest neighbours, at distance 0.
  std::size_t counted = std::min<std::size_t>(trajectories.copies[shape] - 1, outlier_neighbours);
  double sum = 0;
  for (const Neighbour& neighbour : nearest_first) {
    const std::size_t taken = std::min<std::size_t>(trajectories.copies[neighbour.shape], outlier_neighbours - counted);
    sum += static_cast<double>(taken) * std::sqrt(neighbour.squared_distance);
    counted += taken;
  }
  return counted == 0 ? 0 : static_cast<float>(sum / static_cast<double>(counted));
}

std::vector<float> outlier_scores(const Trajectories& trajectories, const NeighbourGraph& graph) {
  return mapped(indices(trajectories.shape_count()),
                [&](ShapeIndex shape) { return outlier_score(trajectories, shape, graph.of(shape)); });
}

// `known` are some of its neighbours, nearest first. Only those that are nearer than the last need be measured in full.
std::vector<Neighbour> nearest_of_all(std::span<const Levels> shapes, ShapeIndex shape,
                                      std::span<const Neighbour> known, DtwWindow window, const Progress& progress) {
  const bool is_long = row_cells(shapes[shapes.size() / 2].live().size(), window) >= least_pruned_row;
  std::vector<float> squared(shapes.size());
  for_each_chunk(shapes.size(), is_long ? 1 : 1024, [&](std::size_t begin, std::size_t end) {
    if (!is_long) {
      squared_dtw(shapes.subspan(shape, 1), shapes.subspan(begin, end - begin), window,
                  std::span(squared).subspan(begin), progress);
    } else if (const auto listed = std::ranges::find(known, begin, &Neighbour::shape); listed != known.end()) {
      squared[begin] = listed->squared_distance;
    } else if (begin != shape) {
      squared[begin] =
          squared_dtw_of_pair(shapes[shape], shapes[begin], window, known.back().squared_distance, progress);
    }
  });
  std::vector<Neighbour> nearest(known.size(), no_neighbour);
  for (ShapeIndex other = 0; other < shapes.size(); ++other) {
    if (const Neighbour found{other, squared[other]}; other != shape && found < nearest.back())
      insert_neighbour(nearest, found);
  }
  return nearest;
}

}  // namespace

NeighbourGraph remeasured_neighbours(const Trajectories& trajectories, std::size_t run, DtwWindow window,
                                     Progress& progress) {
  constexpr float slack = 1.1F;  // pooling mostly overstates a distance, since it leaves less to warp
  const Trajectories pooled = pool_shapes(trajectories, window, run);
  const NeighbourGraph rough = find_neighbours(pooled, outlier_neighbours, pooled.usual_window, progress);
  NeighbourGraph graph = rough;
  // A pair that both shapes list is measured by the first of them.
  const auto twin_of = [&](ShapeIndex shape, ShapeIndex other) -> const Neighbour* {
    const std::span<const Neighbour> theirs = rough.of(other);
    const auto twin = std::ranges::find(theirs, shape, &Neighbour::shape);
    return other < shape && twin != theirs.end() ? &graph.of(other)[twin - theirs.begin()] : nullptr;
  };
  progress.begin(distances_stage, graph.shape_count);
  for_each_chunk(graph.shape_count, 1, [&](ShapeIndex shape, std::size_t /*end*/) {
    for (auto& [other, squared] : graph.of(shape)) {
      if (twin_of(shape, other) != nullptr) continue;
      for (const float limit : {slack * squared * static_cast<float>(run), no_neighbour.squared_distance}) {
        squared = squared_dtw_of_pair(trajectories.shape(shape), trajectories.shape(other), window, limit, progress);
        if (squared <= limit) break;
      }
    }
    progress.advance();
  });
  for (ShapeIndex shape = 0; shape < graph.shape_count; ++shape) {
    for (auto& [other, squared] : graph.of(shape)) {
      if (const Neighbour* const twin = twin_of(shape, other)) squared = twin->squared_distance;
    }
  }
  for (ShapeIndex shape = 0; shape < graph.shape_count; ++shape)
    std::sort(graph.of(shape).begin(), graph.of(shape).end());
  return graph;
}

std::vector<ScoredItem> find_outliers(const Trajectories& trajectories, std::size_t count, DtwWindow window,
                                      Progress& progress) {
  if (const std::size_t run = run_to_pool(trajectories, window); run > 1)
    return confirm_outliers(trajectories, remeasured_neighbours(trajectories, run, window, progress), count, window,
                            progress);
  // Confirming a long list would cost as much as measuring every pair once.
  if (count > trajectories.shape_count() / 8) {
    const NeighbourGraph exact = exact_neighbours(trajectories, outlier_neighbours, window, progress);
    return highest_scored(score_items(trajectories, outlier_scores(trajectories, exact)), count);
  }
  const NeighbourGraph graph = find_neighbours(trajectories, outlier_neighbours, window, progress);
  return confirm_outliers(trajectories, graph, count, window, progress);
}

std::vector<ScoredItem> confirm_outliers(const Trajectories& trajectories, const NeighbourGraph& approximate,
                                         std::size_t count, DtwWindow window, Progress& progress) {
  const std::vector<Levels> shapes = trajectories.shapes();
  std::vector<float> scores = outlier_scores(trajectories, approximate);
  std::vector<std::uint8_t> is_confirmed(shapes.size(), 0);
  while (true) {
    std::vector<ScoredItem> highest = highest_scored(score_items(trajectories, scores), count);
    std::vector<ShapeIndex> doubtful;
    for (const ScoredItem& each : highest) {
      const ShapeIndex shape = trajectories.shape_of[each.item];
      if (std::exchange(is_confirmed[shape], 1) == 0) doubtful.push_back(shape);
    }
    if (doubtful.empty()) return highest;
    for (const ShapeIndex shape : doubtful)
      scores[shape] =
          outlier_score(trajectories, shape, nearest_of_all(shapes, shape, approximate.of(shape), window, progress));
  }
}

}  // namespace rankscope
