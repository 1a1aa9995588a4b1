#pragma once

#include <span>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/analysis/tsne/affinities.h"
#include "engine/analysis/tsne/repulsion.h"
#include "engine/core/task_pool.h"

namespace rankscope {

// The default iterations and rates are openTSNE's.
struct TsneOptions {
  // Exaggerated attraction sorts out the global arrangement. A layout that has one already needs none.
  int exaggerated_iterations = 250;
  int plain_iterations = 500;
  float exaggeration = 12;
  float momentum = 0.8F;
  float haste = 1;  // multiplies the usual learning rate, which is the number of points over the exaggeration
  // The longest step grows from nothing over this many iterations, so that a layout on screen starts to move gently.
  int easing_iterations = 0;
  // See RepulsionTree. Larger is faster and less accurate.
  float opening = 0.5F;
  // The repulsion changes slowly, so it serves for this many iterations, with and without exaggeration.
  int exaggerated_per_repulsion = 5;
  int plain_per_repulsion = 2;
  // The last iterations have fresh repulsion and less momentum, so that the points stop shivering.
  int settling_iterations = 10;
  // For very many points, which the caller has put in order_by_place: branches of the tree share their far field.
  bool is_large = false;

  int total_iterations() const { return exaggerated_iterations + plain_iterations; }
};

// Gradient descent on t-SNE's divergence, one iteration at a time. Work is split by the data alone and summed in a
// fixed order, so the points have the same bytes at any thread count.
class TsneSolver {
 public:
  TsneSolver(Affinities affinities, std::vector<glm::vec2> start, const TsneOptions& options = {});

  // Throws Cancelled, since one step of a million points is too long to wait for.
  void step(TaskPool& pool, const Progress& progress = {});

  int iteration() const { return iteration_; }
  int total_iterations() const { return options_.total_iterations(); }
  bool finished() const { return iteration_ >= total_iterations(); }
  std::span<const glm::vec2> points() const { return points_; }

 private:
  bool is_exaggerated() const { return iteration_ < options_.exaggerated_iterations; }
  bool is_settling() const { return iteration_ + options_.settling_iterations >= total_iterations(); }
  void update_repulsion(TaskPool& pool, const Progress& progress);
  void move_points(TaskPool& pool, const Progress& progress);

  Affinities affinities_;
  TsneOptions options_;
  RepulsionTree tree_;
  int iteration_ = 0;
  std::vector<glm::vec2> points_;
  std::vector<glm::vec2> velocities_;
  std::vector<glm::vec2> gains_;
  std::vector<glm::vec2> next_points_;
  std::vector<glm::vec2> repulsion_;
  double total_similarity_ = 0;  // Z, the sum over all pairs
  glm::vec2 centre_{0};          // of the points, while they are exaggerated
};

// Steps to the end on all threads, advancing `progress` by `work_per_step` each time. Throws Cancelled.
void solve(TsneSolver& solver, Progress& progress, std::size_t work_per_step, const std::function<void()>& before_step);

// The root mean square of the points' distances from their mean.
float layout_radius(std::span<const glm::vec2> points);

}  // namespace rankscope
