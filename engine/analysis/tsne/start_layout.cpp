#include "engine/analysis/tsne/start_layout.h"

#include <algorithm>
#include <cmath>

#include "engine/analysis/dtw/outlines.h"
#include "engine/analysis/tsne/interpolation.h"
#include "engine/analysis/tsne/tsne.h"
#include "engine/core/random.h"

namespace rankscope {
namespace {

constexpr float fresh_radius = 1e-2F;   // t-SNE orders itself best from a start where repulsion is still weak
constexpr float fresh_shake = 0.1F;     // as a share of the radius
constexpr float parting_shake = 1e-3F;  // parts equal points without undoing the order

// Not NaN, nor so far out that only a damaged file could hold it.
bool is_a_place(glm::vec2 point) { return std::abs(point.x) < 1e6F && std::abs(point.y) < 1e6F; }

void shake(std::span<glm::vec2> points, float deviation, std::uint64_t seed) {
  Random random(seed);
  for (glm::vec2& point : points) {
    point.x += deviation * static_cast<float>(random.normal());
    point.y += deviation * static_cast<float>(random.normal());
  }
}

}  // namespace

std::vector<glm::vec2> fresh_layout(const Trajectories& trajectories, std::uint64_t seed) {
  std::vector<glm::vec2> points = principal_components(make_outlines(trajectories));
  if (const float radius = layout_radius(points); radius > 0) {
    for (glm::vec2& point : points) point = point / radius * fresh_radius;
  }
  if (points.size() > 1) shake(points, fresh_shake * fresh_radius, seed);
  return points;
}

std::optional<std::vector<glm::vec2>> earlier_places(const Trajectories& trajectories,
                                                     std::span<const glm::vec2> earlier) {
  if (earlier.size() != trajectories.size()) return std::nullopt;
  std::vector<glm::vec2> points(trajectories.shape_count(), glm::vec2(0));
  std::vector<std::uint32_t> placed_items(points.size(), 0);
  for (std::size_t item = 0; item < earlier.size(); ++item) {
    const ShapeIndex shape = trajectories.shape_of[item];
    if (shape == no_shape || !is_a_place(earlier[item])) continue;
    points[shape] += (earlier[item] - points[shape]) / static_cast<float>(++placed_items[shape]);
  }
  if (2 * static_cast<std::size_t>(std::ranges::count(placed_items, 0U)) > points.size()) return std::nullopt;
  for (std::size_t shape = 0; shape < points.size(); ++shape) {
    if (placed_items[shape] == 0) points[shape] = no_place;
  }
  return points;
}

std::vector<glm::vec2> continued_layout(std::span<const glm::vec2> places, const NeighbourGraph& graph,
                                        std::uint64_t seed) {
  std::vector<glm::vec2> points(places.begin(), places.end());
  for (std::size_t shape = 0; shape < points.size(); ++shape) {
    if (is_a_place(places[shape])) continue;
    const std::span<const Neighbour> neighbours = graph.of(shape);
    const auto placed =
        std::ranges::find_if(neighbours, [&](Neighbour each) { return is_a_place(places[each.shape]); });
    points[shape] = placed != neighbours.end() ? places[placed->shape] : glm::vec2(0);
  }
  part_coincident_points(points, seed);
  return points;
}

void part_coincident_points(std::span<glm::vec2> points, std::uint64_t seed) { shake(points, parting_shake, seed); }

}  // namespace rankscope
