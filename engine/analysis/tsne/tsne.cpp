#include "engine/analysis/tsne/tsne.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include <glm/geometric.hpp>

#include "engine/core/ranges.h"

namespace rankscope {
namespace {

// Each is enough work to be worth a task. They are fixed, so the sums are the same at any thread count.
constexpr std::size_t leaves_per_task = 16;
constexpr std::size_t rows_per_task = 256;
constexpr std::size_t moves_per_task = 8192;
constexpr int iterations_per_rebuild = 8;  // points move little in between, so the tree's order stays good
// With more points than the cache holds, neighbours are put next to each other in memory as the layout settles.
constexpr std::size_t least_points_to_sort = 12'000;
constexpr std::array sorting_iterations = {40, 320};
constexpr float longest_step = 5;  // stops a point from being flung out of the layout

// Jacobs's rule: speed up along an axis while the gradient keeps its sign, and slow down when it turns.
float adapt_gain(float gain, float gradient, float velocity) {
  const auto keeps_sign = static_cast<float>(gradient * velocity < 0);  // a branch here would be a coin toss
  return gain * (0.8F + 0.2F * keeps_sign) + (0.01F + 0.19F * keeps_sign);
}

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
      attraction_(points_.size()),
      repulsion_(points_.size()) {}

void TsneSolver::step(TaskPool& pool, const Progress& progress) {
  if (!options_.is_large && points_.size() >= least_points_to_sort && contains(sorting_iterations, iteration_))
    sort_by_place(pool);
  if (points_.size() > 1) move_points(compute_forces(pool, progress), pool);
  for (std::size_t index = 0; index < given_index_.size(); ++index)
    points_as_given_[given_index_[index]] = points_[index];
  ++iteration_;
}

void TsneSolver::sort_by_place(TaskPool& pool) {
  tree_.rebuild(points_, pool);
  const std::vector<std::uint32_t> order = tree_.order();
  if (given_index_.empty()) {
    given_index_ = index_list(order.size());
    points_as_given_.resize(order.size());
  }
  for (std::vector<glm::vec2>* const values : {&points_, &velocities_, &gains_}) *values = picked(*values, order);
  given_index_ = picked(given_index_, order);
  affinities_ = reordered(affinities_, order, Progress());
  tree_ = RepulsionTree(options_.opening);
  tree_.rebuild(points_, pool);
}

// Returns Z, the sum of the similarities of all pairs.
double TsneSolver::compute_forces(TaskPool& pool, const Progress& progress) {
  if (iteration_ % iterations_per_rebuild == 0) {
    tree_.rebuild(points_, pool);
  } else {
    tree_.refit(points_, pool);
  }
  std::vector<double> similarities(options_.is_large ? tree_.branch_count()
                                                     : chunk_count(tree_.leaf_count(), leaves_per_task));
  pool.for_each(similarities.size() + chunk_count(points_.size(), rows_per_task), [&](std::size_t task) {
    progress.throw_if_cancelled();
    if (task < similarities.size() && options_.is_large) {
      similarities[task] = tree_.repel_branch(task, repulsion_);
    } else if (task < similarities.size()) {
      const std::size_t begin = task * leaves_per_task;
      similarities[task] = tree_.repel(begin, std::min(begin + leaves_per_task, tree_.leaf_count()), repulsion_);
    } else {
      const std::size_t begin = (task - similarities.size()) * rows_per_task;
      attract_rows(affinities_, points_, begin, std::min(begin + rows_per_task, points_.size()), attraction_);
    }
  });
  return std::accumulate(similarities.begin(), similarities.end(), 0.0);
}

void TsneSolver::move_points(double total_similarity, TaskPool& pool) {
  const auto count = static_cast<float>(points_.size());
  const float exaggeration = iteration_ < options_.exaggerated_iterations ? options_.exaggeration : 1;
  const float learning_rate = count / exaggeration;
  const auto normaliser = static_cast<float>(1 / total_similarity);
  const float eased = std::min(1.0F, static_cast<float>(iteration_ + 1) / (options_.easing_iterations + 1));
  const float step_limit = longest_step * eased * eased;

  const auto move = [&](std::size_t index) {
    const glm::vec2 gradient = exaggeration * attraction_[index] - normaliser * repulsion_[index];
    glm::vec2 velocity = velocities_[index];
    const glm::vec2 gain(adapt_gain(gains_[index].x, gradient.x, velocity.x),
                         adapt_gain(gains_[index].y, gradient.y, velocity.y));
    velocity = options_.momentum * velocity - learning_rate * gain * gradient;
    if (glm::dot(velocity, velocity) > step_limit * step_limit) velocity *= step_limit / glm::length(velocity);
    gains_[index] = gain;
    velocities_[index] = velocity;
    points_[index] += velocity;
  };
  pool.for_each(chunk_count(points_.size(), moves_per_task), [&](std::size_t task) {
    const std::size_t end = std::min(points_.size(), (task + 1) * moves_per_task);
    for (std::size_t index = task * moves_per_task; index < end; ++index) move(index);
  });
  // Exaggeration shrinks data without clusters towards one spot. Only at the origin do floats keep its detail.
  if (exaggeration > 1) {
    const glm::vec2 centre(centre_of(points_));
    for (glm::vec2& point : points_) point -= centre;
  }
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
