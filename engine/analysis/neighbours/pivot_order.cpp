#include "engine/analysis/neighbours/pivot_order.h"

#include <algorithm>
#include <numeric>

#include "engine/analysis/dtw/distances.h"
#include "engine/core/random.h"
#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

// Each pivot costs a DTW for every shape, so there are few, and none for a handful of shapes.
constexpr std::size_t shapes_per_pivot = 16;
constexpr std::size_t most_pivots = 12;
// Shapes that are all equally far apart never divide, and would take quadratic time.
constexpr int most_divisions = 12;

std::vector<std::uint32_t> nearest_pivots(std::span<const Levels> shapes, std::span<const Levels> pivots,
                                          DtwWindow window, const Progress& progress) {
  std::vector<std::uint32_t> nearest(shapes.size(), 0);
  for_each_chunk(shapes.size(), 256, [&](std::size_t begin, std::size_t end) {
    const std::size_t count = end - begin;
    std::vector<float> squared(pivots.size() * count);
    squared_dtw(pivots, shapes.subspan(begin, count), window, squared, progress);
    for (std::uint32_t pivot = 1; pivot < pivots.size(); ++pivot) {
      for (std::size_t at = 0; at < count; ++at) {
        const auto is_nearer = static_cast<std::uint32_t>(squared[pivot * count + at] < squared[at]);
        nearest[begin + at] = std::max(nearest[begin + at], is_nearer * pivot);
        squared[at] = std::min(squared[at], squared[pivot * count + at]);
      }
    }
  });
  return nearest;
}

void divide_among_pivots(std::span<std::uint32_t> order, std::span<const Levels> shapes, DtwWindow window,
                         std::uint64_t seed, int divisions_left, Progress& progress) {
  if (order.size() < 2 * shapes_per_pivot || divisions_left == 0) return progress.advance(order.size());
  const std::vector<Levels> members = picked(shapes, order);
  Random random(seed);
  std::vector<Levels> pivots(std::min(most_pivots, order.size() / shapes_per_pivot));
  for (Levels& pivot : pivots) pivot = members[random.below(members.size())];

  const PivotCells cells = sort_by_nearest_pivot(members, pivots, window, progress);
  std::ranges::copy(picked(order, cells.members), order.begin());
  const std::uint64_t first_seed = random.next();
  for_each_chunk(pivots.size(), 1, [&](std::size_t pivot, std::size_t /*end*/) {
    divide_among_pivots(order.subspan(cells.cell_begin[pivot], cells.of(pivot).size()), shapes, window,
                        first_seed + pivot, divisions_left - 1, progress);
  });
}

}  // namespace

PivotCells sort_by_nearest_pivot(std::span<const Levels> shapes, std::span<const Levels> pivots, DtwWindow window,
                                 const Progress& progress) {
  const std::vector<std::uint32_t> nearest = nearest_pivots(shapes, pivots, window, progress);
  PivotCells cells{std::vector<std::uint32_t>(shapes.size()), std::vector<std::size_t>(pivots.size() + 1, 0)};
  for (const std::uint32_t pivot : nearest) ++cells.cell_begin[pivot + 1];
  std::partial_sum(cells.cell_begin.begin(), cells.cell_begin.end(), cells.cell_begin.begin());
  std::vector<std::size_t> filled = cells.cell_begin;
  for (std::uint32_t place = 0; place < shapes.size(); ++place) cells.members[filled[nearest[place]]++] = place;
  return cells;
}

std::vector<std::uint32_t> pivot_order(std::span<const Levels> shapes, DtwWindow window, std::uint64_t seed,
                                       Progress& progress) {
  std::vector<std::uint32_t> order = index_list(shapes.size());
  divide_among_pivots(order, shapes, window, seed, most_divisions, progress);
  return order;
}

}  // namespace rankscope
