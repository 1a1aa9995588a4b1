#include "engine/analysis/tsne/interpolation.h"

#include <array>
#include <numbers>
#include <vector>

#include <glm/geometric.hpp>

#include "engine/analysis/tsne/tsne.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

constexpr float group_width = 3;  // in spacings
constexpr std::array<float, most_guides> guide_weights = {1.0F / 2, 1.0F / 3, 1.0F / 4, 1.0F / 5,
                                                          1.0F / 6, 1.0F / 7, 1.0F / 8, 1.0F / 9};
// A shape with no placed neighbour is reached through those that an earlier pass has placed.
constexpr int placing_passes = 3;

void place_beside_placed(std::span<glm::vec2> points, const NeighbourGraph& graph, float spacing,
                         const Progress& progress) {
  const std::vector<glm::vec2> known(points.begin(), points.end());
  for_each_chunk(points.size(), 4096, [&](std::size_t begin, std::size_t end) {
    progress.throw_if_cancelled();
    for (std::size_t shape = begin; shape < end; ++shape) {
      if (!is_missing(known[shape])) continue;
      std::array<glm::vec2, most_guides> guides;
      std::size_t count = 0;
      for (const Neighbour& neighbour : graph.of(shape)) {
        if (count < most_guides && !is_missing(known[neighbour.shape])) guides[count++] = known[neighbour.shape];
      }
      if (count > 0) points[shape] = place_among(std::span(guides).first(count), spacing);
    }
  });
}

}  // namespace

float layout_spacing(std::span<const glm::vec2> points) {
  // A disc's area is 2π times its mean squared radius.
  return layout_radius(points) * std::sqrt(2 * std::numbers::pi_v<float> / static_cast<float>(points.size()));
}

glm::vec2 place_among(std::span<const glm::vec2> guides, float spacing) {
  if (spacing == 0) return guides[0];
  const float squared_width = group_width * group_width * spacing * spacing;
  glm::vec2 place = guides[0];
  float heaviest = 0;
  for (const glm::vec2 centre : guides) {
    float weight = 0;
    glm::vec2 shift(0);
    for (std::size_t index = 0; index < guides.size(); ++index) {
      const glm::vec2 offset = guides[index] - centre;
      const float share = guide_weights[index] * squared_width / (squared_width + glm::dot(offset, offset));
      weight += share;
      shift += share * offset;
    }
    if (weight > heaviest) {
      heaviest = weight;
      place = centre + shift / weight;
    }
  }
  return place;
}

void place_missing_points(std::span<glm::vec2> points, const NeighbourGraph& graph, const Progress& progress) {
  std::vector<glm::vec2> placed(points.begin(), points.end());
  std::erase_if(placed, is_missing);
  const float spacing = layout_spacing(placed);
  for (int pass = 0; pass < placing_passes; ++pass) place_beside_placed(points, graph, spacing, progress);
  // What is left is an island of the graph. It starts at the shape before it, which pivot_order makes a similar one.
  glm::vec2 last = placed.front();
  for (glm::vec2& point : points) last = point = is_missing(point) ? last : point;
}

}  // namespace rankscope
