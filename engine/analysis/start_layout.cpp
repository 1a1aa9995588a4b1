#include "engine/analysis/start_layout.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "engine/analysis/tsne.h"
#include "engine/core/random.h"

namespace rankscope {
namespace {

constexpr std::size_t outline_steps = 12;
constexpr float fresh_radius = 1e-2F;
constexpr float fresh_shake = 0.1F;       // as a share of the radius
constexpr float continued_shake = 1e-3F;  // parts shapes that start at one spot, without being seen

// A shape resampled to a common length.
using Outline = std::array<double, outline_steps>;

double outline_dot(const Outline& a, const Outline& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void add_scaled(Outline& sum, double scale, const Outline& term) {
  for (std::size_t step = 0; step < outline_steps; ++step) sum[step] += scale * term[step];
}

std::vector<Outline> centred_outlines(const Trajectories& trajectories) {
  std::vector<Outline> outlines(trajectories.shape_count());
  Outline sum{};
  for (ShapeIndex shape = 0; shape < outlines.size(); ++shape) {
    std::ranges::copy(resample(trajectories.shape(shape), outline_steps), outlines[shape].begin());
    add_scaled(sum, 1, outlines[shape]);
  }
  for (Outline& outline : outlines) add_scaled(outline, -1.0 / outlines.size(), sum);
  return outlines;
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

void shake(std::span<glm::vec2> points, float deviation, std::uint64_t seed) {
  Random random(seed);
  for (glm::vec2& point : points) {
    point.x += deviation * static_cast<float>(random.normal());
    point.y += deviation * static_cast<float>(random.normal());
  }
}

}  // namespace

std::vector<glm::vec2> fresh_layout(const Trajectories& trajectories, std::uint64_t seed) {
  std::vector<Outline> outlines = centred_outlines(trajectories);
  std::vector<glm::vec2> points(outlines.size());
  for (const int component : {0, 1}) {
    const Outline axis = principal_axis(outlines);
    for (std::size_t shape = 0; shape < outlines.size(); ++shape) {
      const double along = outline_dot(outlines[shape], axis);
      points[shape][component] = static_cast<float>(along);
      add_scaled(outlines[shape], -along, axis);
    }
  }
  if (const float radius = layout_radius(points); radius > 0) {
    for (glm::vec2& point : points) point = point / radius * fresh_radius;
  }
  if (points.size() > 1) shake(points, fresh_shake * fresh_radius, seed);
  return points;
}

std::optional<std::vector<glm::vec2>> continued_layout(const Trajectories& trajectories, const NeighbourGraph& graph,
                                                       std::span<const glm::vec2> earlier, std::uint64_t seed) {
  if (earlier.size() != trajectories.size()) return std::nullopt;
  std::vector<glm::vec2> points(trajectories.shape_count(), glm::vec2(0));
  std::vector<std::uint32_t> placed_items(points.size(), 0);
  for (std::size_t item = 0; item < earlier.size(); ++item) {
    const ShapeIndex shape = trajectories.shape_of[item];
    if (shape == no_shape || !std::isfinite(earlier[item].x) || !std::isfinite(earlier[item].y)) continue;
    points[shape] += (earlier[item] - points[shape]) / static_cast<float>(++placed_items[shape]);
  }
  if (2 * static_cast<std::size_t>(std::ranges::count(placed_items, 0U)) > points.size()) return std::nullopt;

  for (std::size_t shape = 0; shape < points.size(); ++shape) {
    if (placed_items[shape] > 0) continue;
    const std::span<const Neighbour> neighbours = graph.of(shape);
    const auto placed = std::ranges::find_if(neighbours, [&](Neighbour each) { return placed_items[each.shape] > 0; });
    if (placed != neighbours.end()) points[shape] = points[placed->shape];
  }
  shake(points, continued_shake, seed);
  return points;
}

}  // namespace rankscope
