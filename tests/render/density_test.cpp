#include <numeric>

#include "engine/data/synthetic.h"
#include "tests/support/charts.h"
#include "tests/support/pixels.h"

namespace rankscope {
namespace {

using testing::Studio;

struct CountGrid {
  glm::ivec2 size;
  std::vector<float> cells;

  double column_sum(int column) const {
    double sum = 0;
    for (int row = 0; row < size.y; ++row) sum += cells[row * size.x + column];
    return sum;
  }
};

// The definition, item by item and column by column.
CountGrid reference_density(const Density& density, const DensityGrid& field) {
  CountGrid grid{field.size, std::vector<float>(static_cast<std::size_t>(field.size.x) * field.size.y)};
  const TrackPlacement& placement = density.placement;
  for (const Paint& paint : density.items.chosen_paints()) {
    for (const TrackPoint& point : placement.tracks->of(paint.item)) {
      const glm::dvec2 knot = placement.at(point);
      const auto y_at = [&](double x) {
        if (!point.has(x < knot.x ? TrackPoint::joins_previous : TrackPoint::joins_next)) return knot.y;
        const glm::dvec2 other = placement.at(*(&point + (x < knot.x ? -1 : 1)));
        return std::lerp(knot.y, other.y, std::min(1.0, (x - knot.x) / (other.x - knot.x)));
      };
      for (int column = 0; column < grid.size.x; ++column) {
        const double left = field.corner_px.x + 1.0 * column * field.cell_px;
        const double right = left + field.cell_px;
        const Column& band = placement.columns[point.step];
        if ((left + right) / 2 < band.left_px || (left + right) / 2 >= band.right_px) continue;
        const auto [top, bottom] = std::minmax({y_at(left), y_at(right), y_at(std::clamp(knot.x, left, right))});
        const auto row_of = [&](double y) {
          return static_cast<int>(std::floor((y - field.corner_px.y) / field.cell_px));
        };
        for (int row = std::max(0, row_of(top)); row <= std::min(row_of(bottom), grid.size.y - 1); ++row) {
          grid.cells[row * grid.size.x + column] += 1.0F / (row_of(bottom) - row_of(top) + 1);
        }
      }
    }
  }
  return grid;
}

class DensityCounts : public testing::EitherPathTest {
 protected:
  CountGrid accumulate(Studio& studio) {
    studio.view.view = "ensemble";
    studio.view.ensemble.layers = no_ensemble_layers;
    studio.size = {701, 500};
    density = testing::marks_of<Density>(studio.scene()).back();
    Canvas canvas(renderer);
    Scene scene{.size_px = studio.size};
    scene.add(density);
    canvas.show(scene);
    canvas.refine();
    field = canvas.cached_marks().front().field->grid;
    return {field.size, canvas.cached_marks().front().field->read_counts()};
  }

  void expect_matches_reference(const CountGrid& gpu) {
    const CountGrid cpu = reference_density(density, field);
    double difference = 0;
    for (std::size_t cell = 0; cell < cpu.cells.size(); ++cell)
      difference += std::abs(gpu.cells[cell] - cpu.cells[cell]);
    const double total = std::accumulate(cpu.cells.begin(), cpu.cells.end(), 0.0);
    // Single precision moves a curve that grazes a cell's edge into the next row.
    EXPECT_GT(total, 1000);
    EXPECT_LT(difference / total, 1e-3);
  }

  Density density;
  DensityGrid field;
};
RANKSCOPE_ON_BOTH_PATHS(DensityCounts);

TEST_P(DensityCounts, MatchesTheReferenceAndEachColumnSumsToItsItems) {
  Random random(11);
  Studio studio(testing::dataset_of({testing::random_grid(random, 300, 9, 1000, 0.35)}));
  const CountGrid gpu = accumulate(studio);
  expect_matches_reference(gpu);
  const auto ranking = studio.model.ranking(studio.view.ranking);
  for (int column = 0; column + 1 < gpu.size.x; ++column) {
    const float x = field.corner_px.x + (column + 0.5F) * field.cell_px;
    StepIndex step = 0;
    while (density.placement.columns[step].right_px <= x) ++step;
    ASSERT_NEAR(gpu.column_sum(column), ranking->standings(step).size(), 1e-3) << column;
  }
}

TEST_P(DensityCounts, MatchesTheReferenceWhenZoomedOrWhenStepsAreNarrowerThanCells) {
  Studio zoomed(generate_dataset({.items = 400, .steps = 10, .pattern = SyntheticPattern::fluctuating}));
  zoomed.view.zoom = {{0.3, 0.6}, {0.4, 0.5}};
  expect_matches_reference(accumulate(zoomed));
  Studio crowded(generate_dataset({.items = 20, .steps = 500}));
  expect_matches_reference(accumulate(crowded));
}

TEST_P(DensityCounts, ADeepCrowdIsAsExactAsAFewCurves) {
  Random random(3);
  Dataset dataset = generate_dataset({.items = 9000, .steps = 4, .metrics = 1, .pattern = SyntheticPattern::peaking});
  for (double& value : dataset.metrics[0].values) value = random.below(10) == 0 ? hole : value;
  Studio studio(std::move(dataset));
  studio.view.filters.brushes = {{1, 1, 6000}};
  expect_matches_reference(accumulate(studio));
}

TEST_P(DensityCounts, CountsFiveThousandIdenticalCurves) {
  // Given ranks, so that the one curve can be steep.
  Dataset dataset = testing::dataset_of({testing::Grid(5000, {1, 4000, 30, 30})});
  dataset.metrics[0].holds_ranks = true;
  Studio studio(std::move(dataset));
  const CountGrid gpu = accumulate(studio);
  for (int column = 0; column + 1 < gpu.size.x; ++column) ASSERT_NEAR(gpu.column_sum(column), 5000, 1e-2) << column;
  EXPECT_EQ(*std::max_element(gpu.cells.begin(), gpu.cells.end()), 5000);
}

}  // namespace
}  // namespace rankscope
