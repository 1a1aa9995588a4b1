#include "engine/analysis/tsne/projection.h"

#include <cmath>
#include <numbers>

#include "engine/analysis/dtw/distances.h"
#include "engine/analysis/dtw/pooled_shapes.h"
#include "engine/analysis/tsne/clusters.h"
#include "engine/analysis/tsne/coarse_to_fine.h"
#include "engine/analysis/tsne/interpolation.h"
#include "engine/analysis/tsne/start_layout.h"
#include "engine/analysis/tsne/tsne.h"
#include "engine/core/ranges.h"

namespace rankscope {
namespace {

constexpr int iterations_per_frame = 5;  // often enough to be seen as motion

// Items that share a shape fill a disc around its point, in a sunflower's spiral, so that a pile shows its size.
std::vector<glm::vec2> place_items(const Trajectories& trajectories, std::span<const glm::vec2> shape_points) {
  constexpr double golden_angle = 2 * std::numbers::pi * (2 - std::numbers::phi);
  // A disc that held every item would have this share of the layout's radius.
  constexpr double whole_disc = 0.15;
  const double radius = shape_points.size() > 1 ? layout_radius(shape_points) : 1;

  std::vector<glm::vec2> points(trajectories.size(), no_place);
  std::vector<std::uint32_t> placed(shape_points.size(), 0);
  for (std::size_t item = 0; item < points.size(); ++item) {
    const ShapeIndex shape = trajectories.shape_of[item];
    if (shape == no_shape) continue;
    points[item] = shape_points[shape];
    if (const double turn = placed[shape]++; turn > 0) {
      const double distance = whole_disc * radius * std::sqrt(turn / static_cast<double>(points.size()));
      points[item] += glm::vec2(distance * std::cos(turn * golden_angle), distance * std::sin(turn * golden_angle));
    }
  }
  return points;
}

TsneSolver prepare_solver(const Trajectories& trajectories, const ProjectionOptions& options,
                          const std::optional<std::vector<glm::vec2>>& earlier, Progress& progress) {
  const double perplexity = usable_perplexity(options.perplexity, trajectories.shape_count());
  progress.begin(distances_stage, 0);
  const NeighbourGraph graph = find_neighbours(trajectories, static_cast<std::size_t>(3 * perplexity),
                                               trajectories.window_or_usual(options.window), progress);
  TsneOptions schedule;
  if (earlier) schedule = {.exaggerated_iterations = 0, .easing_iterations = 60};
  // Two points are a perfect layout at any distance, so nothing would part them after exaggeration had joined them.
  if (trajectories.shape_count() <= 2) schedule.exaggerated_iterations = 0;
  return {make_affinities(graph, perplexity, progress),
          earlier ? continued_layout(*earlier, graph, options.seed) : fresh_layout(trajectories, options.seed),
          schedule};
}

std::vector<glm::vec2> lay_out_at_once(const Trajectories& trajectories, const ProjectionOptions& options,
                                       const std::optional<std::vector<glm::vec2>>& earlier, Progress& progress,
                                       const ShapeObserver& observer) {
  TsneSolver solver = prepare_solver(trajectories, options, earlier, progress);
  progress.begin("t-SNE", solver.total_iterations());
  bool is_observed = observer != nullptr;
  solve(solver, progress, 1, [&] {
    if (is_observed && solver.iteration() % iterations_per_frame == 0) is_observed = observer(solver.points());
  });
  return {solver.points().begin(), solver.points().end()};
}

}  // namespace

Projection project(const Trajectories& trajectories, const ProjectionOptions& options, Progress& progress,
                   const ProjectionObserver& observer, const Projection* previous) {
  ShapeObserver show;
  if (observer) show = [&](std::span<const glm::vec2> points) { return observer({place_items(trajectories, points)}); };
  const auto earlier = previous != nullptr ? earlier_places(trajectories, previous->points) : std::nullopt;
  progress.throw_if_cancelled();
  // Something to look at while the neighbours are found.
  if (show && !earlier && !show(fresh_layout(trajectories, options.seed))) show = nullptr;
  const DtwWindow window = trajectories.window_or_usual(options.window);
  std::optional<Trajectories> pooled;
  ProjectionOptions settled = options;
  if (const std::size_t run = run_to_pool(trajectories, window); run > 1)
    settled.window = pooled.emplace(pool_shapes(trajectories, window, run)).usual_window;
  const auto lay_out =
      trajectories.shape_count() > options.sizes.most_at_once ? lay_out_coarse_to_fine : lay_out_at_once;
  const std::vector<glm::vec2> points = lay_out(pooled ? *pooled : trajectories, settled, earlier, progress, show);

  Projection projection{.points = place_items(trajectories, points), .is_repeatable = previous == nullptr};
  const std::vector<std::uint32_t> clusters = find_clusters(points, trajectories.copies);
  projection.clusters =
      mapped(trajectories.shape_of, [&](ShapeIndex shape) { return shape == no_shape ? 0 : clusters[shape]; });
  return projection;
}

Projection project_all_items(const Dataset& dataset, const Ranking& ranking, Likeness likeness,
                             const ProjectionOptions& options, Progress& progress, const ProjectionObserver& observer,
                             const Projection* previous) {
  progress.begin(histories_stage, 0);
  const Trajectories trajectories =
      make_trajectories(Sequences(dataset, ranking, likeness), all_items(dataset), progress);
  return project(trajectories, options, progress, observer, previous);
}

}  // namespace rankscope
