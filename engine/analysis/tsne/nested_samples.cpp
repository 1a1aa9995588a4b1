#include "engine/analysis/tsne/nested_samples.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "engine/analysis/neighbours/pivot_order.h"
#include "engine/core/random.h"
#include "engine/core/ranges.h"

namespace rankscope {

NestedSamples::NestedSamples(const Trajectories& trajectories, DtwWindow window, std::uint64_t seed, Progress& progress)
    : lots_(index_list(trajectories.shape_count())) {
  Random random(seed);
  for (std::size_t left = lots_.size(); left > 1; --left) std::swap(lots_[left - 1], lots_[random.below(left)]);
  order_ = pivot_order(trajectories.shapes(), window, random.next(), progress);
}

std::vector<ShapeIndex> NestedSamples::of_size(std::size_t size) const {
  std::vector<ShapeIndex> sample;
  sample.reserve(size);
  std::ranges::copy_if(order_, std::back_inserter(sample), [&](ShapeIndex shape) { return lots_[shape] < size; });
  return sample;
}

std::vector<std::size_t> growing_sizes(std::size_t first, std::size_t whole, double most_growth) {
  const double growth = static_cast<double>(whole) / static_cast<double>(first);
  const double count = std::max(1.0, std::ceil(std::log(growth) / std::log(most_growth)));
  std::vector<std::size_t> sizes(static_cast<std::size_t>(count), whole);
  for (std::size_t index = 1; index < sizes.size(); ++index)
    sizes[index - 1] = static_cast<std::size_t>(first * std::pow(growth, index / count));
  return sizes;
}

}  // namespace rankscope
