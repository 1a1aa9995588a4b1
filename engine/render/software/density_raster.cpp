#include "engine/render/software/density_raster.h"

#include <array>
#include <cmath>

#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

// A quantity at some points of one step, and how it changes from the step before and to the step after. Without a
// neighbour, a curve runs level to the edge of its band.
struct Knots {
  std::vector<float> values;
  std::vector<float> rises_before;
  std::vector<float> rises_after;

  template <typename Quantity>
  void add(const TrackPoint& point, const Quantity& of) {
    const float value = values.emplace_back(of(point));
    rises_before.push_back(point.has(TrackPoint::joins_previous) ? value - of(*(&point - 1)) : 0);
    rises_after.push_back(point.has(TrackPoint::joins_next) ? of(*(&point + 1)) - value : 0);
  }
  // `shares` are of the two rises: the first is from −1 to 0, and the second from 0 to 1.
  float at(std::size_t index, glm::vec2 shares) const {
    return values[index] + shares.x * rises_before[index] + shares.y * rises_after[index];
  }
};

struct StepKnots {
  Knots rows;
  Knots weights;  // empty unless the layer is weighted
};

// One column of the grid, which belongs to the step whose band holds its centre.
struct GridColumn {
  std::uint32_t step = 0;
  int index = 0;
  glm::vec2 left_shares{};
  glm::vec2 turn_shares{};  // where the curve may turn within the column
  glm::vec2 right_shares{};
};

std::vector<GridColumn> grid_columns(const std::vector<Column>& steps, const DensityGrid& grid) {
  const auto in_cells = [&](float x_px) { return (x_px - grid.corner_px.x) / grid.cell_px; };
  const auto first_past = [&](float x_px) {
    return static_cast<int>(std::clamp(std::ceil(in_cells(x_px) - 0.5F), 0.0F, static_cast<float>(grid.size.x)));
  };
  std::vector<GridColumn> columns;
  for (std::uint32_t step = 0; step < steps.size(); ++step) {
    const float knot = in_cells(steps[step].centre_px);
    const float before = std::max(1e-6F, knot - in_cells(steps[std::max(step, 1U) - 1].centre_px));
    const float after =
        std::max(1e-6F, in_cells(steps[std::min<std::size_t>(step + 1, steps.size() - 1)].centre_px) - knot);
    const auto shares_at = [&](float x) {
      return glm::vec2(std::clamp((x - knot) / before, -1.0F, 0.0F), std::clamp((x - knot) / after, 0.0F, 1.0F));
    };
    for (int index = first_past(steps[step].left_px); index < first_past(steps[step].right_px); ++index) {
      const auto left = static_cast<float>(index);
      columns.push_back(
          {step, index, shares_at(left), shares_at(std::clamp(knot, left, left + 1)), shares_at(left + 1)});
    }
  }
  return columns;
}

// Without std::floor, which would keep the loop from being vectorised.
int row_holding(float y) {
  const float near = std::min(1e9F, std::max(-1e9F, y));
  const auto whole = static_cast<int>(near);
  return whole - static_cast<int>(near < static_cast<float>(whole));
}

void add_to_column(const StepKnots& knots, const GridColumn column, int unit, std::span<std::uint32_t> differences) {
  constexpr std::size_t batch = 256;
  const int last_row = static_cast<int>(differences.size()) - 1;
  const auto within = [&](int row) { return std::min(last_row, std::max(0, row)); };
  std::array<int, batch> weights;
  std::array<int, batch> shares;
  std::array<std::array<int, batch>, 3> edges;
  weights.fill(unit);
  for (std::size_t first = 0; first < knots.rows.values.size(); first += batch) {
    const std::size_t count = std::min(batch, knots.rows.values.size() - first);
    for (std::size_t index = 0; index < count && !knots.weights.values.empty(); ++index) {
      const float share = knots.weights.at(first + index, column.left_shares);
      weights[index] = static_cast<int>(static_cast<float>(unit) * std::min(1.0F, std::max(0.0F, share)));
    }
    for (std::size_t index = 0; index < count; ++index) {
      const float left = knots.rows.at(first + index, column.left_shares);
      const float turn = knots.rows.at(first + index, column.turn_shares);
      const float right = knots.rows.at(first + index, column.right_shares);
      const int top = row_holding(std::min(std::min(left, right), turn));
      const int rows = row_holding(std::max(std::max(left, right), turn)) - top + 1;
      // A weight has at most 21 bits, so the quotient of the floats never rounds up to the next whole number.
      shares[index] = static_cast<int>(static_cast<float>(weights[index]) / static_cast<float>(rows));
      // The remainder of the division goes to the first rows, one part each.
      edges[0][index] = within(top);
      edges[1][index] = within(top + (weights[index] - shares[index] * rows));
      edges[2][index] = within(top + rows);
    }
    for (std::size_t index = 0; index < count; ++index) {
      differences[edges[0][index]] += shares[index] + 1;
      differences[edges[1][index]] -= 1;
      differences[edges[2][index]] -= shares[index];
    }
  }
}

// For the steps from `first_step` on, as far as `steps` reaches.
void gather_knots(const DensityLayer& layer, const Slice& slice, const DensityGrid& grid, std::uint32_t first_step,
                  std::span<StepKnots> steps) {
  const auto row_of = [&](const TrackPoint& point) {
    return (layer.placement.y_px(point) - grid.corner_px.y) / grid.cell_px;
  };
  slice.for_each(layer.items.list()->size(), [&](std::size_t place) {
    const std::optional<Paint> paint = layer.items.at(place);
    if (!paint) return;
    for (const TrackPoint& point : layer.placement.tracks->of(paint->item)) {
      if (point.step < first_step || point.step - first_step >= steps.size()) continue;
      StepKnots& own = steps[point.step - first_step];
      own.rows.add(point, row_of);
      if (layer.is_weighted) own.weights.add(point, [](const TrackPoint& any) { return any.position; });
    }
  });
}

}  // namespace

void add_density_differences(const DensityLayer& layer, const Slice& slice, const DensityGrid& grid,
                             std::span<std::uint32_t> differences) {
  constexpr std::size_t places_per_chunk = 4096;
  const std::vector<GridColumn> columns = grid_columns(layer.placement.columns, grid);
  if (columns.empty()) return;
  const std::uint32_t first_step = columns.front().step;
  std::vector chunks(chunk_count(slice.end - slice.begin, places_per_chunk),
                     std::vector<StepKnots>(columns.back().step - first_step + 1));
  for_each_chunk(slice.end - slice.begin, places_per_chunk, [&](std::size_t begin, std::size_t end) {
    gather_knots(layer, {slice.begin + begin, slice.begin + end, slice.is_scattered}, grid, first_step,
                 chunks[begin / places_per_chunk]);
  });

  const std::size_t height = grid.size.y + 1;
  for_each_chunk(columns.size(), 16, [&](std::size_t begin, std::size_t end) {
    for (const GridColumn& column : std::span(columns).subspan(begin, end - begin)) {
      std::vector<std::uint32_t> own(height);
      for (const std::vector<StepKnots>& chunk : chunks)
        add_to_column(chunk[column.step - first_step], column, grid.unit, own);
      for (std::size_t row = 0; row < height; ++row)
        differences[(layer.plane * height + row) * grid.size.x + column.index] += own[row];
    }
  });
}

}  // namespace rankscope
