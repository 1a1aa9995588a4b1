#include "engine/analysis/dtw/pooled_shapes.h"

#include <cmath>

#include "engine/analysis/dtw/dtw.h"
#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

// The last run may be short.
std::vector<float> means_of_runs(Levels levels, std::size_t run) {
  std::vector<float> means(chunk_count(levels.size(), run));
  for (std::size_t index = levels.extent().begin / run; index < chunk_count(levels.extent().end, run); ++index) {
    const std::size_t end = std::min(levels.size(), (index + 1) * run);
    double sum = 0;
    for (std::size_t step = index * run; step < end; ++step) sum += levels[step];
    means[index] = static_cast<float>(sum / static_cast<double>(end - index * run));
  }
  return means;
}

}  // namespace

std::size_t run_to_pool(const Trajectories& trajectories, DtwWindow window) {
  constexpr double pooled_side = 512;        // of a cost matrix. Daily prices then keep over 90% of their neighbours
  constexpr double affordable_cells = 2e10;  // under half a second on two cores
  const double count = trajectories.shape_count();
  if (count == 0) return 1;
  std::vector<std::uint32_t> lengths = mapped(trajectories.extents, &LiveExtent::length);
  const auto median = lengths.begin() + std::ssize(lengths) / 2;
  std::ranges::nth_element(lengths, median);
  const double cells = static_cast<double>(*median * row_cells(*median, window));
  if (cells * count * count / 2 <= affordable_cells) return 1;
  return std::max<std::size_t>(1, std::lround(std::sqrt(cells) / pooled_side));
}

Trajectories pool_shapes(const Trajectories& trajectories, DtwWindow window, std::size_t run) {
  Trajectories pooled{.shape_of = trajectories.shape_of};
  for (ShapeIndex shape = 0; shape < trajectories.shape_count(); ++shape)
    pooled.add_shape(means_of_runs(trajectories.shape(shape), run), trajectories.copies[shape]);
  if (window) pooled.usual_window = chunk_count(*window, run);
  return pooled;
}

}  // namespace rankscope
