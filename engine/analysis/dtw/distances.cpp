#include "engine/analysis/dtw/distances.h"

#include <cmath>
#include <limits>
#include <memory>
#include <vector>

#include "engine/analysis/dtw/batch_plan.h"
#include "engine/core/large_buffers.h"
#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

constexpr std::size_t tile_side = DistanceTile::side;
constexpr std::size_t diagonal_square =
    most_lanes;  // a batch of the kernel. Half of each such square is computed twice

std::size_t total_steps(std::span<const Levels> shapes) {
  std::size_t steps = 0;
  for (const Levels shape : shapes) steps += shape.size();
  return steps;
}

// Smaller for longer shapes, so that a few hundred of those still give every thread work.
std::size_t tile_side_for(std::span<const Levels> shapes, DtwWindow window) {
  constexpr std::size_t long_pair = 50'000;  // cells
  if (shapes.empty()) return tile_side;
  const std::size_t length = shapes[shapes.size() / 2].live().size();
  const std::size_t row = row_cells(length, window);
  return row >= widest_batched_row ? 1 : length * row >= long_pair ? tile_side / 2 : tile_side;
}

// Progress is counted in cells of the cost matrices.
void measure_tile(std::span<const Levels> queries, std::span<const Levels> targets, DtwWindow window,
                  Progress& progress, std::span<float> squared) {
  squared_dtw(queries, targets, window, squared, progress);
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
  if (side == 1) {
    squared[0] = 0;
    return progress.advance(shapes[0].size() * shapes[0].size());
  }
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
void expand_row(const Trajectories& trajectories, const float* by_shape, float* by_item) {
  constexpr float undefined = std::numeric_limits<float>::quiet_NaN();
  std::ranges::transform(trajectories.shape_of, by_item, [=](ShapeIndex shape) {
    return shape == no_shape || by_shape == nullptr ? undefined : by_shape[shape];
  });
}

// Hands over the rows of the items [first, last). Other threads expand the next few meanwhile.
void stream_rows(const Trajectories& trajectories, std::size_t first, std::size_t last,
                 const std::function<const float*(std::size_t item)>& by_shape, const Progress& progress,
                 const DistanceRowSink& sink) {
  constexpr std::size_t parts = 4;
  const std::size_t width = trajectories.size();
  const std::size_t part_rows = 1 + (std::size_t{1} << 16) / (width + 1);
  const std::size_t rows = parts * part_rows;
  std::vector<float> ring(2 * rows * width);
  const auto row_of = [&](std::size_t item) { return ring.data() + item % (2 * rows) * width; };
  TaskPool::with_helpers([&](TaskPool& pool) {
    for (std::size_t next = first; next < last + rows; next += rows) {
      pool.for_each(1 + parts, [&](std::size_t task) {
        if (task > 0) {
          for (const std::size_t item : indices(next + (task - 1) * part_rows, std::min(last, next + task * part_rows)))
            expand_row(trajectories, trajectories.shape_of[item] == no_shape ? nullptr : by_shape(item), row_of(item));
          return;
        }
        for (const std::size_t item : indices(std::max(first + rows, next) - rows, std::min(last, next))) {
          progress.throw_if_cancelled();
          sink(item, {row_of(item), width});
        }
      });
    }
  });
}

void stream_from_one_block(const Trajectories& trajectories, DtwWindow window, Progress& progress,
                           const DistanceRowSink& sink) {
  const std::size_t count = trajectories.shape_count();
  const auto block = std::make_unique_for_overwrite<float[]>(count * count);
  map_pages(block.get(), count * count * sizeof(float));
  for_each_distance_tile(trajectories, window, progress, [&](const DistanceTile& tile) {
    for (std::size_t row = 0; row < tile.rows; ++row) {
      copy_roots(tile.row(row), &block[(tile.first_row + row) * count + tile.first_column]);
    }
  });
  const auto by_shape = [&](std::size_t item) { return &block[trajectories.shape_of[item] * count]; };
  stream_rows(trajectories, 0, trajectories.size(), by_shape, progress, sink);
}

void stream_block_by_block(const Trajectories& trajectories, DtwWindow window, Progress& progress,
                           const DistanceRowSink& sink, std::size_t block_rows) {
  const std::vector<Levels> shapes = trajectories.shapes();
  std::size_t item_steps = 0;
  for (std::size_t item = 0; item < trajectories.size(); ++item) item_steps += trajectories.of_item(item).size();
  progress.begin(distances_stage, item_steps * total_steps(shapes));

  std::vector<float> block(block_rows * shapes.size());
  for (std::size_t first = 0; first < trajectories.size(); first += block_rows) {
    const std::size_t last = std::min(trajectories.size(), first + block_rows);
    std::vector<Levels> queries;
    std::vector<const float*> rows;
    for (std::size_t item = first; item < last; ++item) {
      rows.push_back(block.data() + queries.size() * shapes.size());
      if (trajectories.shape_of[item] != no_shape) queries.push_back(trajectories.of_item(item));
    }
    for_each_chunk(shapes.size(), tile_side_for(shapes, window), [&](std::size_t begin, std::size_t end) {
      const std::size_t columns = end - begin;
      std::vector<float> strip(queries.size() * columns);
      measure_tile(queries, std::span(shapes).subspan(begin, columns), window, progress, strip);
      for (std::size_t query = 0; query < queries.size(); ++query) {
        copy_roots({&strip[query * columns], columns}, &block[query * shapes.size() + begin]);
      }
    });
    stream_rows(trajectories, first, last, [&](std::size_t item) { return rows[item - first]; }, progress, sink);
  }
}

}  // namespace

void for_each_distance_tile(const Trajectories& trajectories, DtwWindow window, Progress& progress,
                            const std::function<void(const DistanceTile&)>& visit) {
  const std::vector<Levels> shapes = trajectories.shapes();
  const std::size_t side = tile_side_for(shapes, window);
  const auto shapes_from = [&](std::size_t first, std::size_t most) {
    return std::span(shapes).subspan(first, std::min(most, shapes.size() - first));
  };
  std::size_t cells = 0;
  const std::size_t square = std::min(side, diagonal_square);
  for (std::size_t first = 0, steps_so_far = 0; first < shapes.size(); first += square) {
    const std::size_t steps = total_steps(shapes_from(first, square));
    cells += steps * (steps_so_far += steps);
  }
  progress.begin(distances_stage, cells);

  // Diagonal by diagonal: similar shapes have close numbers, so a search for neighbours meets good candidates early.
  const std::size_t tiles_across = chunk_count(shapes.size(), side);
  for_each_chunk(tiles_across * tiles_across, 1, [&](std::size_t index, std::size_t /*end*/) {
    const std::size_t first_row = index % tiles_across * side;
    const std::size_t first_column = first_row + index / tiles_across * side;
    if (first_column >= shapes.size()) return;
    const std::size_t rows = shapes_from(first_row, side).size();
    const std::size_t columns = shapes_from(first_column, side).size();
    const auto memory = std::make_unique_for_overwrite<float[]>(2 * rows * columns);
    const std::span squared(memory.get(), rows * columns);
    const std::span mirrored(memory.get() + rows * columns, rows * columns);
    if (first_row == first_column) {
      measure_symmetric_tile(shapes_from(first_row, side), window, progress, squared, mirrored);
      visit({first_row, rows, first_column, columns, squared});
      return;
    }
    measure_tile(shapes_from(first_row, side), shapes_from(first_column, side), window, progress, squared);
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
      std::vector<float> row(count);
      for (std::size_t item = begin; item < end; ++item) {
        const ShapeIndex shape = trajectories.shape_of[item];
        if ((shape != no_shape && item_of[shape] == item) != holds_its_shape) continue;
        expand_row(trajectories, shape == no_shape ? nullptr : &matrix[item_of[shape] * count], row.data());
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
