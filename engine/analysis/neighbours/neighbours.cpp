#include "engine/analysis/neighbours/neighbours.h"

#include <limits>
#include <mutex>

#include "engine/analysis/dtw/distances.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

// The nearest of the candidates offered so far. Cutting a list back now and then is cheaper than keeping a heap.
class Shortlist {
 public:
  explicit Shortlist(std::size_t wanted) : wanted_(wanted) {}

  void offer(ShapeIndex own, ShapeIndex first, std::span<const float> squared) {
    Neighbour passed[DistanceTile::side];
    std::size_t count = 0;
    for (ShapeIndex index = 0; index < squared.size(); ++index) {
      passed[count] = {first + index, squared[index]};
      count += static_cast<std::size_t>(squared[index] <= limit_);
    }
    for (const Neighbour& candidate : std::span(passed, count)) {
      if (candidate.shape != own) candidates_.push_back(candidate);
      if (candidates_.size() == 2 * wanted_) cut();
    }
  }

  void finish(std::span<Neighbour> nearest) {
    cut();
    std::sort(candidates_.begin(), candidates_.end());
    std::ranges::copy(candidates_, nearest.begin());
  }

 private:
  void cut() {
    std::nth_element(candidates_.begin(), candidates_.begin() + (wanted_ - 1), candidates_.end());
    candidates_.resize(wanted_);
    limit_ = candidates_.back().squared_distance;
  }

  std::size_t wanted_;
  std::vector<Neighbour> candidates_;
  float limit_ = std::numeric_limits<float>::infinity();
};

// Compares the two searches' costs for one shape, in DTW cells. The constants are fitted to the benchmarks.
bool descent_pays(const Trajectories& trajectories, std::size_t count, DtwWindow window) {
  const double shapes = trajectories.shape_count();
  if (shapes == 0) return false;
  // Two paths take as long as the longer life, and the shapes are in order of that.
  double length = 0;
  for (ShapeIndex shape = 0; shape < trajectories.shape_count(); ++shape) {
    const LiveExtent& extent = trajectories.extents[shape];
    length += trajectories.usual_window ? extent.length() * (2.0 * shape + 1) / shapes : extent.size;
  }
  length /= shapes;
  const double cells_per_pair = length * (window ? std::min(length, 4.0 * *window + 2) : length);
  const double exact = shapes / 2 * (cells_per_pair + 100);
  const double descent = 5 * std::max(90.0, static_cast<double>(count)) * (1.4 * cells_per_pair + 3000);
  // An exact answer is worth twice the time.
  return exact > 2 * descent;
}

}  // namespace

NeighbourGraph NeighbourGraph::cut_to(std::size_t count) const {
  NeighbourGraph graph{shape_count, count, std::vector<Neighbour>(shape_count * count)};
  for (std::size_t shape = 0; shape < shape_count; ++shape)
    std::ranges::copy(of(shape).first(count), graph.of(shape).begin());
  return graph;
}

NeighbourGraph exact_neighbours(const Trajectories& trajectories, std::size_t count, DtwWindow window,
                                Progress& progress) {
  const std::size_t shapes = trajectories.shape_count();
  NeighbourGraph graph{.shape_count = shapes, .per_shape = shapes == 0 ? 0 : std::min(count, shapes - 1)};
  graph.neighbours.resize(shapes * graph.per_shape);
  if (graph.per_shape == 0) return graph;

  std::vector<Shortlist> shortlists(shapes, Shortlist(graph.per_shape));
  std::vector<std::mutex> row_locks(chunk_count(shapes, DistanceTile::side));
  for_each_distance_tile(trajectories, window, progress, [&](const DistanceTile& tile) {
    const std::lock_guard lock(row_locks[tile.first_row / DistanceTile::side]);
    for (std::size_t row = 0; row < tile.rows; ++row) {
      shortlists[tile.first_row + row].offer(tile.first_row + row, tile.first_column, tile.row(row));
    }
  });
  for_each_chunk(shapes, 256, [&](std::size_t begin, std::size_t end) {
    progress.throw_if_cancelled();
    for (std::size_t shape = begin; shape < end; ++shape) shortlists[shape].finish(graph.of(shape));
  });
  return graph;
}

NeighbourGraph find_neighbours(const Trajectories& trajectories, std::size_t count, DtwWindow window,
                               Progress& progress) {
  return descent_pays(trajectories, count, window) ? descend_to_neighbours(trajectories, count, window, progress)
                                                   : exact_neighbours(trajectories, count, window, progress);
}

}  // namespace rankscope
