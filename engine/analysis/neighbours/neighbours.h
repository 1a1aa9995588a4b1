#pragma once

#include <bit>
#include <span>
#include <vector>

#include "engine/analysis/dtw/dtw.h"
#include "engine/core/progress.h"

namespace rankscope {

struct alignas(8) Neighbour {
  ShapeIndex shape = 0;
  float squared_distance = 0;

  // Nearest first, and then by number: with no ties, the k nearest do not depend on the order in which they were met.
  std::uint64_t order() const { return std::uint64_t{std::bit_cast<std::uint32_t>(squared_distance)} << 32 | shape; }
  bool operator<(const Neighbour& other) const { return order() < other.order(); }
  bool operator==(const Neighbour&) const = default;
};

inline constexpr Neighbour no_neighbour = {no_shape, std::numeric_limits<float>::infinity()};

// Keeps the list's length and its order, nearest first. Does nothing if `found` is too far, or is listed already.
void insert_neighbour(std::span<Neighbour> nearest, Neighbour found);

// For each shape, the nearest other shapes, nearest first.
struct NeighbourGraph {
  std::size_t shape_count = 0;
  std::size_t per_shape = 0;
  std::vector<Neighbour> neighbours;

  std::span<const Neighbour> of(std::size_t shape) const {
    return std::span(neighbours).subspan(shape * per_shape, per_shape);
  }
  std::span<Neighbour> of(std::size_t shape) { return std::span(neighbours).subspan(shape * per_shape, per_shape); }

  // The same graph with only each shape's `count` nearest.
  NeighbourGraph cut_to(std::size_t count) const;
};

// Each of these finds `count` neighbours, or all other shapes if there are fewer, in memory proportional to the result.

// Measures every pair.
NeighbourGraph exact_neighbours(const Trajectories& trajectories, std::size_t count, DtwWindow window,
                                Progress& progress);

// Approximate: measures a few hundred pairs for each shape, however many shapes there are.
NeighbourGraph descend_to_neighbours(const Trajectories& trajectories, std::size_t count, DtwWindow window,
                                     Progress& progress);

// Exact while that is quick, and by descent beyond. The choice depends on the input alone, never on the computer.
NeighbourGraph find_neighbours(const Trajectories& trajectories, std::size_t count, DtwWindow window,
                               Progress& progress);

}  // namespace rankscope
