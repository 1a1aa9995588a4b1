#include "engine/analysis/tsne/tsne.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <glm/geometric.hpp>

namespace rankscope {
namespace {

// Each is enough work to be worth a task. They are fixed, so the sums are the same at any thread count.
constexpr std::size_t leaves_per_task = 8;
constexpr std::size_t rows_per_task = 256;
constexpr float settling_momentum = 0.6F;
constexpr float longest_step = 5;  // stops a point from being flung out of the layout

glm::dvec2 centre_of(std::span<const glm::vec2> points) {
  glm::dvec2 sum(0);
  for (const glm::vec2 point : points) sum += point;
  return sum / static_cast<double>(points.size());
}

}  // namespace

TsneSolver::TsneSolver(Affinities affinities, std::vector<glm::vec2> start, const TsneOptions& options)
    : affinities_(std::move(affinities)),
      options_(options),
      tree_(options.opening),
      points_(std::move(start)),
      velocities_(points_.size(), glm::vec2(0)),
      gains_(points_.size(), glm::vec2(1)),
      next_points_(points_.size()),
      repulsion_(points_.size()) {}

void TsneSolver::step(TaskPool& pool, const Progress& progress) {
  if (points_.size() > 1) {
    const int interval = is_exaggerated() ? options_.exaggerated_per_repulsion : options_.plain_per_repulsion;
    const bool is_easing = iteration_ < options_.easing_iterations;
    if (iteration_ % interval == 0 || is_easing || is_settling()) update_repulsion(pool, progress);
    move_points(pool, progress);
  }
  ++iteration_;
}

void TsneSolver::update_repulsion(TaskPool& pool, const Progress& progress) {
  tree_.follow(points_, pool);
  std::vector<double> similarities(options_.is_large ? tree_.branch_count()
                                                     : chunk_count(tree_.leaf_count(), leaves_per_task));
  pool.for_each(similarities.size(), [&](std::size_t task) {
    progress.throw_if_cancelled();
    const std::size_t begin = task * leaves_per_task;
    similarities[task] = options_.is_large
                             ? tree_.repel_branch(task, repulsion_)
                             : tree_.repel(begin, std::min(begin + leaves_per_task, tree_.leaf_count()), repulsion_);
  });
  total_similarity_ = std::accumulate(similarities.begin(), similarities.end(), 0.0);
}

void TsneSolver::move_points(TaskPool& pool, const Progress& progress) {
  const float exaggeration = is_exaggerated() ? options_.exaggeration : 1;
  const float eased = std::min(1.0F, static_cast<float>(iteration_ + 1) / (options_.easing_iterations + 1));
  const Descending how{.attraction_factor = exaggeration,
                       .repulsion_factor = static_cast<float>(1 / total_similarity_),
                       .learning_rate = options_.haste * static_cast<float>(points_.size()) / exaggeration,
                       .momentum = is_settling() ? settling_momentum : options_.momentum,
                       .longest_step = longest_step * eased * eased};
  std::vector<glm::dvec2> sums(chunk_count(points_.size(), rows_per_task));
  pool.for_each(sums.size(), [&](std::size_t task) {
    progress.throw_if_cancelled();
    const std::size_t begin = task * rows_per_task;
    // It holds the attraction first.
    const std::span own = std::span(next_points_).subspan(begin, std::min(rows_per_task, points_.size() - begin));
    attract_rows(affinities_, points_, begin, own);
    accelerate(how, own, &repulsion_[begin], &gains_[begin], &velocities_[begin]);
    const glm::vec2 centre = centre_;
    for (std::size_t at = 0; at < own.size(); ++at) own[at] = points_[begin + at] - centre + velocities_[begin + at];
    if (exaggeration > 1) sums[task] = centre_of(own) * static_cast<double>(own.size());
  });
  points_.swap(next_points_);
  // Exaggeration shrinks data without clusters towards one spot. Only at the origin do floats keep its detail.
  centre_ = std::accumulate(sums.begin(), sums.end(), glm::dvec2(0)) / static_cast<double>(points_.size());
}

void solve(TsneSolver& solver, Progress& progress, std::size_t work_per_step,
           const std::function<void()>& before_step) {
  TaskPool::with_helpers([&](TaskPool& pool) {
    while (!solver.finished()) {
      progress.throw_if_cancelled();
      before_step();
      solver.step(pool, progress);
      progress.advance(work_per_step);
    }
  });
}

float layout_radius(std::span<const glm::vec2> points) {
  if (points.empty()) return 0;
  const glm::dvec2 centre = centre_of(points);
  double squares = 0;
  for (const glm::vec2 point : points) squares += glm::dot(glm::dvec2(point) - centre, glm::dvec2(point) - centre);
  return static_cast<float>(std::sqrt(squares / static_cast<double>(points.size())));
}

}  // namespace rankscope
