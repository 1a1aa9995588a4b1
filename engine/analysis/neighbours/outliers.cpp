#include "engine/analysis/neighbours/outliers.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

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

std::vector<Neighbour> nearest_of_all(std::span<const Levels> shapes, ShapeIndex shape, DtwWindow window) {
  std::vector<float> squared(shapes.size());
  squared_dtw(shapes.subspan(shape, 1), shapes, window, squared);
  std::vector<Neighbour> others;
  for (ShapeIndex other = 0; other < shapes.size(); ++other) {
    if (other != shape) others.push_back({other, squared[other]});
  }
  const std::size_t kept = std::min(outlier_neighbours, others.size());
  std::partial_sort(others.begin(), others.begin() + kept, others.end());
  others.resize(kept);
  return others;
}

}  // namespace

std::vector<ScoredItem> find_outliers(const Trajectories& trajectories, std::size_t count, DtwWindow window,
                                      Progress& progress) {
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
  // A short list is lengthened, so that a poor graph does not take a round for each shape.
  const std::size_t checked_count = std::max<std::size_t>(count, 16);
  while (true) {
    std::vector<ScoredItem> highest = highest_scored(score_items(trajectories, scores), checked_count);
    std::vector<ShapeIndex> doubtful;
    for (const ScoredItem& each : highest) {
      const ShapeIndex shape = trajectories.shape_of[each.item];
      if (std::exchange(is_confirmed[shape], 1) == 0) doubtful.push_back(shape);
    }
    if (doubtful.empty()) return highest_scored(std::move(highest), count);
    for_each_chunk(doubtful.size(), 1, [&](std::size_t at, std::size_t /*end*/) {
      progress.throw_if_cancelled();
      scores[doubtful[at]] = outlier_score(trajectories, doubtful[at], nearest_of_all(shapes, doubtful[at], window));
    });
  }
}

}  // namespace rankscope
