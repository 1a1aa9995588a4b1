#include "engine/analysis/tsne/clusters.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include <glm/common.hpp>

#include "engine/analysis/tsne/tsne.h"
#include "engine/core/ranges.h"

namespace rankscope {
namespace {

constexpr int grid_side = 192;  // many cells across a cluster, at a cost that does not grow with the items
constexpr std::uint32_t grid_cells = grid_side * grid_side;

// The Gaussian's deviation is this × the layout's radius × N^(−1/6): Scott's rule, narrowed because it assumes one
// hill.
constexpr float bandwidth_factor = 0.3F;
// Two hills are one cluster if the pass between them is at least this share of the lower summit.
constexpr float joining_pass = 0.6F;
// Real rankings often form one continent. A cluster with more than this share of the points says nothing, so it is
// divided along ever shallower valleys until its parts are no larger than the second share.
constexpr double continent_share = 0.6;
constexpr double region_share = 0.4;
constexpr std::array continent_joining_passes = {0.65F, 0.7F, 0.75F, 0.8F, 0.85F, 0.9F};

// Blurs along rows and transposes, so that two calls blur both ways.
std::vector<float> blur_and_transpose(const std::vector<float>& field, float deviation_cells) {
  const int reach = static_cast<int>(std::ceil(3 * deviation_cells));
  std::vector<float> kernel(reach + 1);
  for (int offset = 0; offset <= reach; ++offset) {
    kernel[offset] = std::exp(-0.5F * static_cast<float>(offset * offset) / (deviation_cells * deviation_cells));
  }
  std::vector<float> blurred(grid_cells, 0);
  for (int y = 0; y < grid_side; ++y) {
    for (int x = 0; x < grid_side; ++x) {
      const float value = field[y * grid_side + x];
      if (value == 0) continue;
      for (int to = std::max(0, x - reach); to <= std::min(grid_side - 1, x + reach); ++to) {
        blurred[to * grid_side + y] += value * kernel[std::abs(to - x)];
      }
    }
  }
  return blurred;
}

// Lowers a water level over the density. A cell that emerges joins its highest neighbour's hill, or starts a new one;
// where it touches two hills it is the pass between them. Returns the summit of each cell's hill.
std::vector<std::uint32_t> find_summits(const std::vector<float>& density, float least_pass) {
  std::vector<std::uint32_t> highest_first;
  for (std::uint32_t cell = 0; cell < grid_cells; ++cell) {
    if (density[cell] > 0) highest_first.push_back(cell);
  }
  const auto is_higher = [&](std::uint32_t a, std::uint32_t b) {
    return density[a] != density[b] ? density[a] > density[b] : a < b;
  };
  std::ranges::sort(highest_first, is_higher);

  std::vector<std::uint32_t> uphill = index_list(grid_cells);
  const auto summit_of = [&](std::uint32_t cell) {
    while (uphill[cell] != cell) cell = uphill[cell] = uphill[uphill[cell]];
    return cell;
  };
  std::vector<std::uint32_t> emerged;
  for (const std::uint32_t cell : highest_first) {
    const int cell_x = static_cast<int>(cell % grid_side);
    const int cell_y = static_cast<int>(cell / grid_side);
    emerged.clear();
    for (int y = std::max(0, cell_y - 1); y <= std::min(grid_side - 1, cell_y + 1); ++y) {
      for (int x = std::max(0, cell_x - 1); x <= std::min(grid_side - 1, cell_x + 1); ++x) {
        if (is_higher(y * grid_side + x, cell)) emerged.push_back(y * grid_side + x);
      }
    }
    if (emerged.empty()) continue;
    uphill[cell] = summit_of(std::ranges::min(emerged, is_higher));
    for (const std::uint32_t neighbour : emerged) {
      const auto [higher, lower] = std::minmax({summit_of(cell), summit_of(neighbour)}, is_higher);
      if (density[cell] >= least_pass * density[lower]) uphill[lower] = higher;
    }
  }
  for (const std::uint32_t cell : highest_first) uphill[cell] = summit_of(cell);
  return uphill;
}

// The most common label, if more than `share` of the points have it.
std::optional<std::uint32_t> dominant_label(std::span<const std::uint32_t> labels, double share) {
  std::vector<std::size_t> population(grid_cells, 0);
  for (const std::uint32_t label : labels) ++population[label];
  const auto largest = std::ranges::max_element(population);
  if (static_cast<double>(*largest) <= share * static_cast<double>(labels.size())) return std::nullopt;
  return largest - population.begin();
}

// The summit that names each point's cluster.
std::vector<std::uint32_t> summits_above(std::span<const std::uint32_t> cells, const std::vector<float>& density) {
  std::vector<std::uint32_t> summits = find_summits(density, joining_pass);
  std::vector<std::uint32_t> labels = picked(summits, cells);

  std::optional<std::uint32_t> too_large = dominant_label(labels, continent_share);
  for (const float pass : continent_joining_passes) {
    if (!too_large) break;
    summits = find_summits(density, pass);
    for (std::size_t point = 0; point < cells.size(); ++point) {
      if (labels[point] == *too_large) labels[point] = summits[cells[point]];
    }
    too_large = dominant_label(labels, region_share);
  }
  return labels;
}

// Replaces each point's summit with that summit's place by size.
void number_by_size(std::vector<std::uint32_t>& labels, std::span<const std::uint32_t> copies) {
  std::vector<std::size_t> sizes(grid_cells, 0);
  std::vector<std::uint32_t> summits;
  for (std::size_t point = 0; point < labels.size(); ++point) {
    if (sizes[labels[point]] == 0) summits.push_back(labels[point]);
    sizes[labels[point]] += copies[point];
  }
  std::ranges::sort(summits, [&](auto a, auto b) { return sizes[a] != sizes[b] ? sizes[a] > sizes[b] : a < b; });
  std::vector<std::uint32_t> numbers(grid_cells, 0);
  for (std::uint32_t place = 0; place < summits.size(); ++place) numbers[summits[place]] = place + 1;
  for (std::uint32_t& label : labels) label = numbers[label];
}

}  // namespace

std::vector<std::uint32_t> find_clusters(std::span<const glm::vec2> points, std::span<const std::uint32_t> copies) {
  if (points.empty()) return {};
  glm::vec2 low = points[0];
  glm::vec2 high = points[0];
  for (const glm::vec2 point : points) {
    low = glm::min(low, point);
    high = glm::max(high, point);
  }
  const float radius = layout_radius(points);
  if (radius == 0) return std::vector<std::uint32_t>(points.size(), 1);
  const float bandwidth = bandwidth_factor * radius * std::pow(static_cast<float>(points.size()), -1.0F / 6);
  const float cell_size = std::max(std::max(high.x - low.x, high.y - low.y) / (grid_side - 1), bandwidth / 8);

  std::vector<std::uint32_t> cells(points.size());
  std::vector<float> counts(grid_cells, 0);
  for (std::size_t index = 0; index < points.size(); ++index) {
    const glm::ivec2 cell((points[index] - low) / cell_size + 0.5F);
    cells[index] = cell.y * grid_side + cell.x;
    ++counts[cells[index]];
  }
  const float deviation_cells = bandwidth / cell_size;
  const std::vector<float> density = blur_and_transpose(blur_and_transpose(counts, deviation_cells), deviation_cells);
  std::vector<std::uint32_t> labels = summits_above(cells, density);
  number_by_size(labels, copies);
  return labels;
}

}  // namespace rankscope
