#pragma once

#include <span>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/analysis/tsne/affinities.h"
#include "engine/analysis/tsne/repulsion.h"
#include "engine/core/task_pool.h"

namespace rankscope {

// The defaults are openTSNE's schedule.
struct TsneOptions {
  // Exaggerated attraction sorts out the global arrangement. A layout that has one already needs none.
  int exaggerated_iterations = 250;
  int plain_iterations = 500;
  float exaggeration = 12;
  float momentum = 0.8F;
  // The longest step grows from nothing over this many iterations, so that a layout on screen starts to move gently.
  int easing_iterations = 0;
  // See RepulsionTree. Larger is faster and less accurate.
  float opening = 0.5F;
  // For very many points, which the caller has put in order_by_place: branches of the tree share their far field.
  bool is_large = false;
};

// Gradient descent on t-SNE's divergence, one iteration at a time. Work is split by the data alone and summed in a
// fixed order, so the points have the same bytes at any thread count.
class TsneSolver {
 public:
  TsneSolver(Affinities affinities, std::vector<glm::vec2> start, const TsneOptions& options = {});

  // Throws Cancelled, since one step of a million points is too long to wait for.
  void step(TaskPool& pool, const Progress& progress = {});

  int iteration() const { return iteration_; }
  int total_iterations() const { return options_.exaggerated_iterations + options_.plain_iterations; }
  bool finished() const { return iteration_ >= total_iterations(); }
  std::span<const glm::vec2> points() const { return given_index_.empty() ? points_ : points_as_given_; }

 private:
  void sort_by_place(TaskPool& pool);
  double compute_forces(TaskPool& pool, const Progress& progress);
  void move_points(double total_similarity, TaskPool& pool);

  Affinities affinities_;
  TsneOptions options_;
  RepulsionTree tree_;
  int iteration_ = 0;
  std::vector<glm::vec2> points_;
  std::vector<glm::vec2> velocities_;
  std::vector<glm::vec2> gains_;
  std::vector<glm::vec2> attraction_;
  std::vector<glm::vec2> repulsion_;
  std::vector<std::uint32_t> given_index_;  // of each point, once they have been sorted
  std::vector<glm::vec2> points_as_given_;
};

// Steps to the end on all threads, advancing `progress` by `work_per_step` each time. Throws Cancelled.
void solve(TsneSolver& solver, Progress& progress, std::size_t work_per_step, const std::function<void()>& before_step);

// The root mean square of the points' distances from their mean.
float layout_radius(std::span<const glm::vec2> points);

}  // namespace rankscope
