#include "engine/analysis/neighbours/similarity.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/analysis/dtw/distances.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

std::vector<float> distances_to_shapes(const Trajectories& trajectories, Levels query, DtwWindow window,
                                       Progress& progress) {
  const std::vector<Levels> shapes = trajectories.shapes();
  std::vector<float> distances(shapes.size());
  constexpr std::size_t cells_per_chunk = std::size_t{1} << 24;
  const std::size_t row = row_cells(query.size(), window);
  const std::size_t chunk =
      row >= widest_batched_row ? 1 : 64 * std::clamp<std::size_t>(cells_per_chunk / 64 / query.size() / row, 1, 64);
  progress.begin(distances_stage, shapes.size());
  for_each_chunk(shapes.size(), chunk, [&](std::size_t begin, std::size_t end) {
    squared_dtw({&query, 1}, std::span(shapes).subspan(begin, end - begin), window, std::span(distances).subspan(begin),
                progress);
    progress.advance(end - begin);
  });
  for (float& distance : distances) distance = std::sqrt(distance);
  return distances;
}

// The median length over the items.
std::size_t typical_length(const Trajectories& trajectories) {
  const std::size_t items = std::accumulate(trajectories.copies.begin(), trajectories.copies.end(), std::size_t{0});
  std::size_t passed = 0;
  for (ShapeIndex shape = 0; shape < trajectories.shape_count(); ++shape) {
    passed += trajectories.copies[shape];
    if (2 * passed > items) return trajectories.shape(shape).size();
  }
  return 0;
}

}  // namespace

std::vector<ScoredItem> nearest_to_item(const Trajectories& trajectories, std::size_t item, std::size_t count,
                                        DtwWindow window, Progress& progress) {
  const Levels query = trajectories.of_item(item);
  if (query.empty()) return {};
  std::vector<ScoredItem> scored =
      score_items(trajectories, distances_to_shapes(trajectories, query, window, progress));
  std::erase_if(scored, [&](ScoredItem each) { return each.item == item; });
  return lowest_scored(std::move(scored), count);
}

SketchScale sketch_scale_of(const Sequences& sequences, const Ranking& ranking) {
  const auto [lowest, highest] = sequences.range();
  return {sequences.match(), sequences.heights(), ranking.lower_is_better ? lowest : highest,
          ranking.lower_is_better ? highest : lowest};
}

std::vector<float> sketch_trajectory(const Trajectories& trajectories, std::span<const double> sketch,
                                     const SketchScale& scale) {
  if (sketch.empty()) return {};
  std::vector<float> drawn(sketch.begin(), sketch.end());
  const std::size_t typical = typical_length(trajectories);
  if (scale.match == MatchRule::path) {
    for (float& level : drawn)
      level = static_cast<float>(scale.heights.height_of(1 + level * (scale.heights.longest_list - 1)));
    // A longer one would widen the window.
    return resample(drawn, typical);
  }
  // Never shortened, which could drop a peak that was drawn.
  std::vector<float> levels = resample(drawn, std::max(drawn.size(), typical));
  const float base = scale.match == MatchRule::change
                         ? std::accumulate(levels.begin(), levels.end(), 0.0F) / static_cast<float>(levels.size())
                         : std::ranges::min(levels);
  for (float& level : levels)
    level = scale.match == MatchRule::value ? std::lerp(scale.top_value, scale.bottom_value, level) : level - base;
  return levels;
}

std::vector<ScoredItem> nearest_to_sketch(const Trajectories& trajectories, std::span<const double> sketch,
                                          std::size_t count, DtwWindow window, Progress& progress,
                                          const SketchScale& scale) {
  const std::vector<float> query = sketch_trajectory(trajectories, sketch, scale);
  if (query.empty()) return {};
  return lowest_scored(score_items(trajectories, distances_to_shapes(trajectories, query, window, progress)), count);
}

}  // namespace rankscope
