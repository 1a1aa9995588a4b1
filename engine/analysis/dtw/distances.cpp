#include "engine/analysis/dtw/distances.h"

#include <cmath>
#include <limits>
#include <memory>
#include <vector>

#include "engine/core/large_buffers.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

constexpr std::size_t tile_side = DistanceTile::side;
constexpr std::size_t diagonal_square = 32;  // small, since half of each such square is computed twice

std::size_t total_steps(std::span<const Levels> shapes) {
  std::size_t steps = 0;
  for (const Levels shape : shapes) steps += shape.size();
  return steps;
}

// Progress is counted in cells of the cost matrices.
void measure_tile(std::span<const Levels> queries, std::span<const Levels> targets, DtwWindow window,
                  Progress& progress, std::span<float> squared) {
  squared_dtw_in_slices(queries, targets, window, progress, squared);
  progress.advance(total_steps(queries) * total_steps(targets));
}

// In bands of a few rows: the cells of a whole column would all compete for the same few cache sets.
void transpose(std::span<const float> from, std::size_t rows, std::size_t columns, std::span<float> to) {
  constexpr std::size_t band = 16;  // floats in a cache line
  for (std::size_t first = 0; first < rows; first += band) {
    const std::size_t last = std::min(rows, first + band);
    for (std::size_t column = 0; column < columns; ++column) {
#pragma GCC unroll 8
      for (std::size_t row = first; row < last; ++row) to[column * rows + row] = from[row * columns + column];
    }
  }
}

// A tile on the diagonal: only the squares on and above its own diagonal are measured.
void measure_symmetric_tile(std::span<const Levels> shapes, DtwWindow window, Progress& progress,
                            std::span<float> squared, std::span<float> scratch) {
  const std::size_t side = shapes.size();
  for (std::size_t first = 0; first < side; first += diagonal_square) {
    const std::size_t rows = std::min(side, first + diagonal_square);
    const std::size_t columns = rows - first;
    measure_tile(shapes.first(rows), shapes.subspan(first, columns), window, progress, scratch);
    for (std::size_t row = 0; row < rows; ++row) {
      for (std::size_t column = first; column < rows; ++column) {
        squared[row * side + column] = squared[column * side + row] = scratch[row * columns + column - first];
      }
    }
  }
}

void copy_roots(std::span<const float> squared, float* distances) {
#pragma omp simd
  for (std::size_t index = 0; index < squared.size(); ++index) distances[index] = std::sqrt(squared[index]);
}

// Turns a row of distances to shapes into one of distances to items. A null row is an empty trajectory's.
void expand_row(const Trajectories& trajectories, const float* by_shape, std::vector<float>& by_item) {
  constexpr float undefined = std::numeric_limits<float>::quiet_NaN();
  if (by_shape == nullptr) return by_item.assign(trajectories.size(), undefined);
  by_item.resize(trajectories.size());
  std::ranges::transform(trajectories.shape_of, by_item.begin(),
                         [=](ShapeIndex shape) { return shape == no_shape ? undefined : by_shape[shape]; });
}

void stream_from_one_block(const Trajectories& trajectories, DtwWindow window, Progress& progress,
                           const DistanceRowSink& sink) {
  const std::size_t count = trajectories.shape_count();
  const auto block = std::make_unique_for_overwrite<float[]>(count * count);
  for_each_distance_tile(trajectories, window, progress, [&](const DistanceTile& tile) {
    for (std::size_t row = 0; row < tile.rows; ++row) {
      copy_roots(tile.row(row), &block[(tile.first_row + row) * count + tile.first_column]);
    }
  });
  std::vector<float> row;
  for (std::size_t item = 0; item < trajectories.size(); ++item) {
    progress.throw_if_cancelled();
    const ShapeIndex shape = trajectories.shape_of[item];
    expand_row(trajectories, shape == no_shape ? nullptr : &block[shape * count], row);
    sink(item, row);
  }
}

void stream_block_by_block(const Trajectories& trajectories, DtwWindow window, Progress& progress,
                           const DistanceRowSink& sink, std::size_t block_rows) {
  const std::vector<Levels> shapes = trajectories.shapes();
  std::size_t item_steps = 0;
  for (std::size_t item = 0; item < trajectories.size(); ++item) item_steps += trajectories.of_item(item).size();
  progress.begin(distances_stage, item_steps * trajectories.levels.size());

  std::vector<float> block(block_rows * shapes.size());
  std::vector<float> row;
  for (std::size_t first = 0; first < trajectories.size(); first += block_rows) {
    const std::size_t last = std::min(trajectories.size(), first + block_rows);
    std::vector<Levels> queries;
    for (std::size_t item = first; item < last; ++item) {
      if (trajectories.shape_of[item] != no_shape) queries.push_back(trajectories.of_item(item));
    }
    for_each_chunk(shapes.size(), tile_side, [&](std::size_t begin, std::size_t end) {
      const std::size_t columns = end - begin;
      std::vector<float> strip(queries.size() * columns);
      measure_tile(queries, std::span(shapes).subspan(begin, columns), window, progress, strip);
      for (std::size_t query = 0; query < queries.size(); ++query) {
        copy_roots({&strip[query * columns], columns}, &block[query * shapes.size() + begin]);
      }
    });
    for (std::size_t item = first, query = 0; item < last; ++item) {
      progress.throw_if_cancelled();
      const bool is_empty = trajectories.shape_of[item] == no_shape;
      expand_row(trajectories, is_empty ? nullptr : &block[query++ * shapes.size()], row);
      sink(item, row);
    }
  }
}

}  // namespace

void squared_dtw_in_slices(std::span<const Levels> queries, std::span<const Levels> targets, DtwWindow window,
                           const Progress& progress, std::span<float> squared) {
  constexpr std::size_t cells_per_slice = 400'000'000;  // so that a cancellation is seen within a second
  const std::size_t cells = total_steps(queries) * total_steps(targets);
  const std::size_t slice = chunk_count(queries.size(), 1 + cells / cells_per_slice);
  for (std::size_t first = 0; first < queries.size(); first += slice) {
    progress.throw_if_cancelled();
    squared_dtw(queries.subspan(first, std::min(slice, queries.size() - first)), targets, window,
                squared.subspan(first * targets.size()));
  }
}

void for_each_distance_tile(const Trajectories& trajectories, DtwWindow window, Progress& progress,
                            const std::function<void(const DistanceTile&)>& visit) {
  const std::vector<Levels> shapes = trajectories.shapes();
  const auto shapes_from = [&](std::size_t first) {
    return std::span(shapes).subspan(first, std::min(tile_side, shapes.size() - first));
  };
  std::size_t cells = 0;
  for (std::size_t first = 0; first < shapes.size(); first += diagonal_square) {
    const std::size_t steps_so_far = trajectories.shape_begin[std::min(shapes.size(), first + diagonal_square)];
    cells += (steps_so_far - trajectories.shape_begin[first]) * steps_so_far;
  }
  progress.begin(distances_stage, cells);

  // Diagonal by diagonal: similar shapes have close numbers, so a search for neighbours meets good candidates early.
  const std::size_t tiles_across = chunk_count(shapes.size(), tile_side);
  for_each_chunk(tiles_across * tiles_across, 1, [&](std::size_t index, std::size_t /*end*/) {
    const std::size_t first_row = index % tiles_across * tile_side;
    const std::size_t first_column = first_row + index / tiles_across * tile_side;
    if (first_column >= shapes.size()) return;
    const std::size_t rows = shapes_from(first_row).size();
    const std::size_t columns = shapes_from(first_column).size();
    const auto memory = std::make_unique_for_overwrite<float[]>(2 * rows * columns);
    const std::span squared(memory.get(), rows * columns);
    const std::span mirrored(memory.get() + rows * columns, rows * columns);
    if (first_row == first_column) {
      measure_symmetric_tile(shapes_from(first_row), window, progress, squared, mirrored);
      visit({first_row, rows, first_column, columns, squared});
      return;
    }
    measure_tile(shapes_from(first_row), shapes_from(first_column), window, progress, squared);
    visit({first_row, rows, first_column, columns, squared});
    transpose(squared, rows, columns, mirrored);
    visit({first_column, columns, first_row, rows, mirrored});
  });
}

void stream_distances(const Trajectories& trajectories, DtwWindow window, Progress& progress,
                      const DistanceRowSink& sink, std::size_t memory_bytes) {
  const std::size_t row_bytes = sizeof(float) * std::max<std::size_t>(1, trajectories.shape_count());
  const std::size_t block_rows = std::max<std::size_t>(1, memory_bytes / row_bytes);
  if (block_rows >= trajectories.shape_count()) {
    stream_from_one_block(trajectories, window, progress, sink);
  } else {
    stream_block_by_block(trajectories, window, progress, sink, block_rows);
  }
}

void fill_distances(const Trajectories& trajectories, DtwWindow window, Progress& progress, std::span<float> matrix) {
  const std::size_t count = trajectories.size();
  // A shape's distances to the shapes wait in the row of one item that has it.
  std::vector<std::size_t> item_of(trajectories.shape_count());
  for (std::size_t item = 0; item < count; ++item) {
    if (trajectories.shape_of[item] != no_shape) item_of[trajectories.shape_of[item]] = item;
  }
  for_each_distance_tile(trajectories, window, progress, [&](const DistanceTile& tile) {
    for (std::size_t row = 0; row < tile.rows; ++row)
      copy_roots(tile.row(row), &matrix[item_of[tile.first_row + row] * count + tile.first_column]);
  });
  // The other items' rows come first, while those that they are made from are still by shape.
  for (const bool holds_its_shape : {false, true}) {
    for_each_chunk(count, tile_side, [&](std::size_t begin, std::size_t end) {
      progress.throw_if_cancelled();
      std::vector<float> row;
      for (std::size_t item = begin; item < end; ++item) {
        const ShapeIndex shape = trajectories.shape_of[item];
        if ((shape != no_shape && item_of[shape] == item) != holds_its_shape) continue;
        expand_row(trajectories, shape == no_shape ? nullptr : &matrix[item_of[shape] * count], row);
        std::ranges::copy(row, &matrix[item * count]);
      }
    });
  }
}

std::vector<float> all_distances(const Trajectories& trajectories, DtwWindow window, Progress& progress) {
  std::vector<float> matrix = large_vector<float>(trajectories.size() * trajectories.size());
  fill_distances(trajectories, window, progress, matrix);
  return matrix;
}

}  // namespace rankscope
