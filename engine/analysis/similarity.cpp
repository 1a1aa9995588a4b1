#include "engine/analysis/similarity.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "engine/analysis/crew.h"
#include "engine/analysis/neighbours.h"

namespace rankscope {
namespace {

std::vector<float> distances_to_shapes(const Trajectories& trajectories, Levels query, DtwWindow window) {
  const std::vector<Levels> shapes = trajectories.shapes();
  std::vector<float> distances(shapes.size());
  for_each_chunk(shapes.size(), 4096, [&](std::size_t begin, std::size_t end) {
    squared_dtw({&query, 1}, std::span(shapes).subspan(begin, end - begin), window,
                std::span(distances).subspan(begin));
  });
  for (float& distance : distances) distance = std::sqrt(distance);
  return distances;
}

std::vector<ScoredItem> score_items(const Trajectories& trajectories, std::span<const float> by_shape) {
  std::vector<ScoredItem> scored;
  for (std::uint32_t item = 0; item < trajectories.size(); ++item) {
    if (trajectories.shape_of[item] != no_shape) scored.push_back({item, by_shape[trajectories.shape_of[item]]});
  }
  return scored;
}

template <typename Before>
std::vector<ScoredItem> first_by_value(std::vector<ScoredItem> scored, std::size_t count, Before before) {
  count = std::min(count, scored.size());
  std::partial_sort(scored.begin(), scored.begin() + count, scored.end(), [&](ScoredItem a, ScoredItem b) {
    return a.value != b.value ? before(a.value, b.value) : a.item < b.item;
  });
  scored.resize(count);
  return scored;
}

// The median length over the items.
std::size_t typical_length(const Trajectories& trajectories) {
  std::size_t items = 0;
  for (const std::uint32_t copies : trajectories.copies) items += copies;
  std::size_t passed = 0;
  for (ShapeIndex shape = 0; shape < trajectories.shape_count(); ++shape) {
    passed += trajectories.copies[shape];
    if (2 * passed > items) return trajectories.shape(shape).size();
  }
  return 0;
}

float outlier_score(const Trajectories& trajectories, const NeighbourGraph& graph, ShapeIndex shape) {
  // The item's own copies are its nearest neighbours, at distance 0.
  std::size_t counted = std::min<std::size_t>(trajectories.copies[shape] - 1, outlier_neighbours);
  double sum = 0;
  for (const Neighbour& neighbour : graph.of(shape)) {
    const std::size_t taken = std::min<std::size_t>(trajectories.copies[neighbour.shape], outlier_neighbours - counted);
    sum += static_cast<double>(taken) * std::sqrt(neighbour.squared_distance);
    counted += taken;
  }
  return counted == 0 ? 0 : static_cast<float>(sum / static_cast<double>(counted));
}

}  // namespace

std::vector<ScoredItem> nearest_to_item(const Trajectories& trajectories, std::size_t item, std::size_t count,
                                        DtwWindow window) {
  const Levels query = trajectories.of_item(item);
  if (query.empty()) return {};
  std::vector<ScoredItem> scored = score_items(trajectories, distances_to_shapes(trajectories, query, window));
  std::erase_if(scored, [&](ScoredItem each) { return each.item == item; });
  return first_by_value(std::move(scored), count, std::less());
}

std::vector<float> sketch_trajectory(const Trajectories& trajectories, std::span<const double> sketch) {
  if (sketch.empty()) return {};
  const std::vector<float> drawn(sketch.begin(), sketch.end());
  // Never shortened, which could drop a peak that was drawn.
  std::vector<float> levels = resample(drawn, std::max(drawn.size(), typical_length(trajectories)));
  const float lowest = std::ranges::min(levels);
  for (float& level : levels) level -= lowest;
  return levels;
}

std::vector<ScoredItem> nearest_to_sketch(const Trajectories& trajectories, std::span<const double> sketch,
                                          std::size_t count, DtwWindow window) {
  const std::vector<float> query = sketch_trajectory(trajectories, sketch);
  if (query.empty()) return {};
  return first_by_value(score_items(trajectories, distances_to_shapes(trajectories, query, window)), count,
                        std::less());
}

std::vector<ScoredItem> find_outliers(const Trajectories& trajectories, std::size_t count, DtwWindow window,
                                      Progress& progress) {
  // Exact at any size: an approximate search is least reliable for just the items that have no close neighbours.
  const NeighbourGraph graph = exact_neighbours(trajectories, outlier_neighbours, window, progress);
  std::vector<float> scores(trajectories.shape_count());
  for (ShapeIndex shape = 0; shape < scores.size(); ++shape) scores[shape] = outlier_score(trajectories, graph, shape);
  return first_by_value(score_items(trajectories, scores), count, std::greater());
}

}  // namespace rankscope
