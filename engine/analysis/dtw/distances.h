#pragma once

#include <functional>
#include <span>

#include "engine/analysis/dtw/dtw.h"
#include "engine/core/progress.h"

namespace rankscope {

inline constexpr const char* distances_stage = "Distances";

// A rectangle of the matrix of squared distances between shapes.
struct DistanceTile {
  static constexpr std::size_t side = 128;  // at most. A tile of floats is then 64 KiB, and stays in the cache

  std::size_t first_row = 0;
  std::size_t rows = 0;
  std::size_t first_column = 0;
  std::size_t columns = 0;
  std::span<const float> squared;

  std::span<const float> row(std::size_t index) const { return squared.subspan(index * columns, columns); }
};

// Visits every tile of the matrix once, from several threads, computing only one of each mirrored pair.
void for_each_distance_tile(const Trajectories& trajectories, DtwWindow window, Progress& progress,
                            const std::function<void(const DistanceTile&)>& visit);

// A row of the matrix between items. Distances to and from an empty trajectory are NaN.
using DistanceRowSink = std::function<void(std::size_t item, std::span<const float> distances)>;

// Hands over the rows in order, on the calling thread, holding about `memory_bytes` of distances at a time. A matrix
// that needs more than that takes twice the work, because the mirror of a row is gone by the time it is wanted.
void stream_distances(const Trajectories& trajectories, DtwWindow window, Progress& progress,
                      const DistanceRowSink& sink, std::size_t memory_bytes = std::size_t{128} << 20);

// The whole matrix, row after row. The first needs no memory but that of `matrix`.
void fill_distances(const Trajectories& trajectories, DtwWindow window, Progress& progress, std::span<float> matrix);
std::vector<float> all_distances(const Trajectories& trajectories, DtwWindow window, Progress& progress);

}  // namespace rankscope
