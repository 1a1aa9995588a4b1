#include "engine/analysis/dtw/outlines.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/core/ranges.h"

namespace rankscope {
namespace {

double outline_dot(const Outline& a, const Outline& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void add_scaled(Outline& sum, double scale, const Outline& term) {
  for (std::size_t step = 0; step < outline_steps; ++step) sum[step] += scale * term[step];
}

// By power iteration. All zeros if the outlines do not vary.
Outline principal_axis(std::span<const Outline> outlines) {
  std::array<Outline, outline_steps> scatter{};
  for (const Outline& outline : outlines) {
    for (std::size_t step = 0; step < outline_steps; ++step) add_scaled(scatter[step], outline[step], outline);
  }
  Outline axis;
  std::iota(axis.begin(), axis.end(), 1);
  for (int round = 0; round < 100; ++round) {
    Outline product{};
    for (std::size_t step = 0; step < outline_steps; ++step) add_scaled(product, axis[step], scatter[step]);
    const double length = std::sqrt(outline_dot(product, product));
    axis = {};
    if (length > 0) add_scaled(axis, 1 / length, product);
  }
  return axis;
}

using KeyedShape = std::pair<double, ShapeIndex>;

void halve(std::span<KeyedShape> keyed, std::span<const Outline> outlines, Random& random) {
  if (keyed.size() <= 32) return;
  // The line through two of the shapes is likely to be one along which they all vary.
  Outline direction = outlines[keyed[random.below(keyed.size())].second];
  add_scaled(direction, -1, outlines[keyed[random.below(keyed.size())].second]);
  for (auto& [key, shape] : keyed) key = outline_dot(outlines[shape], direction);
  const std::size_t half = keyed.size() / 2;
  std::nth_element(keyed.begin(), keyed.begin() + half, keyed.end());
  halve(keyed.first(half), outlines, random);
  halve(keyed.subspan(half), outlines, random);
}

}  // namespace

std::vector<Outline> make_outlines(const Trajectories& trajectories) {
  std::vector<Outline> outlines(trajectories.shape_count());
  Outline sum{};
  for (ShapeIndex shape = 0; shape < outlines.size(); ++shape) {
    std::ranges::copy(resample(trajectories.shape(shape), outline_steps), outlines[shape].begin());
    add_scaled(sum, 1, outlines[shape]);
  }
  for (Outline& outline : outlines) add_scaled(outline, -1.0 / outlines.size(), sum);
  return outlines;
}

std::vector<glm::vec2> principal_components(std::vector<Outline> outlines) {
  std::vector<glm::vec2> points(outlines.size());
  for (const int component : {0, 1}) {
    const Outline axis = principal_axis(outlines);
    for (std::size_t shape = 0; shape < outlines.size(); ++shape) {
      const double along = outline_dot(outlines[shape], axis);
      points[shape][component] = static_cast<float>(along);
      add_scaled(outlines[shape], -along, axis);
    }
  }
  return points;
}

std::vector<ShapeIndex> rough_order(std::span<const Outline> outlines, Random& random) {
  std::vector<KeyedShape> keyed(outlines.size());
  for (ShapeIndex shape = 0; shape < keyed.size(); ++shape) keyed[shape].second = shape;
  halve(keyed, outlines, random);
  return mapped(keyed, &KeyedShape::second);
}

}  // namespace rankscope
