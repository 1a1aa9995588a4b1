#include <algorithm>
#include <numeric>

#include <benchmark/benchmark.h>

#include "engine/analysis/dtw/distances.h"
#include "engine/analysis/simd.h"
#include "engine/analysis/tsne/projection.h"
#include "engine/analysis/tsne/start_layout.h"
#include "engine/analysis/tsne/tsne.h"
#include "engine/data/synthetic.h"
#include "engine/import/import.h"
#include "tests/support/kl_divergence.h"

namespace rankscope {
namespace {

// Makes its data only when its benchmark runs.
using Source = std::function<Trajectories()>;

Trajectories of_all_items(const Dataset& dataset) {
  std::vector<ItemIndex> items(dataset.item_count());
  std::iota(items.begin(), items.end(), 0);
  return make_trajectories(dataset, rank_dataset(dataset, default_ranking_options(dataset)), items, {MatchRule::shape});
}

Source generated(std::uint32_t items, std::uint32_t steps) {
  return [=] { return of_all_items(generate_dataset({.items = items, .steps = steps})); };
}

Source bundled(const char* file) {
  return [=] {
    ImportReport report;
    Progress progress;
    return of_all_items(import_files({std::string(RANKSCOPE_DATASETS "/") + file}, {}, report, progress));
  };
}

// Counts the whole cost matrix of each unordered pair of shapes, whatever a method skips or repeats.
void report_cells(benchmark::State& state, const Trajectories& trajectories) {
  double cells = 0;
  double steps_before = 0;
  for (ShapeIndex shape = 0; shape < trajectories.shape_count(); ++shape) {
    cells +=
        trajectories.shape(shape).size() * std::exchange(steps_before, steps_before + trajectories.shape(shape).size());
  }
  state.counters["cells"] = benchmark::Counter(cells, benchmark::Counter::kIsIterationInvariantRate);
}

void dtw_reference(benchmark::State& state, const Source& source) {
  const Trajectories trajectories = source();
  const std::vector<Levels> shapes = trajectories.shapes();
  for ([[maybe_unused]] auto iteration : state) {
    for (std::size_t a = 0; a < shapes.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) benchmark::DoNotOptimize(reference_dtw(shapes[a], shapes[b]));
    }
  }
  report_cells(state, trajectories);
}

void dtw_matrix(benchmark::State& state, const Source& source, DtwWindow window) {
  const Trajectories trajectories = source();
  Progress progress;
  for ([[maybe_unused]] auto iteration : state) {
    stream_distances(trajectories, window, progress,
                     [](std::size_t /*item*/, std::span<const float> row) { benchmark::DoNotOptimize(row.data()); });
  }
  report_cells(state, trajectories);
  state.SetLabel(simd_target_name());
}

// Into a matrix that is there already, which is the least that the Python package's dtw_matrix could take.
void dtw_in_memory(benchmark::State& state, const Source& source, DtwWindow window) {
  const Trajectories trajectories = source();
  std::vector<float> matrix(trajectories.size() * trajectories.size());
  Progress progress;
  for ([[maybe_unused]] auto iteration : state) fill_distances(trajectories, window, progress, matrix);
  report_cells(state, trajectories);
}

void neighbours_exact(benchmark::State& state, const Source& source) {
  const Trajectories trajectories = source();
  Progress progress;
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(exact_neighbours(trajectories, 90, {}, progress));
  }
}

// The share of the true neighbours that were found, for about 200 evenly spread shapes.
double sampled_recall(const Trajectories& trajectories, const NeighbourGraph& graph) {
  const std::vector<Levels> shapes = trajectories.shapes();
  std::vector<float> squared(shapes.size());
  double found = 0;
  double wanted = 0;
  for (std::size_t shape = 0; shape < shapes.size(); shape += 1 + shapes.size() / 200) {
    squared_dtw({&shapes[shape], 1}, shapes, {}, squared);
    std::ranges::nth_element(squared, squared.begin() + graph.per_shape);  // the shape itself is among the nearest
    found += std::ranges::count_if(graph.of(shape),
                                   [&](Neighbour each) { return each.squared_distance <= squared[graph.per_shape]; });
    wanted += graph.per_shape;
  }
  return found / wanted;
}

void neighbours_by_descent(benchmark::State& state, const Source& source) {
  const Trajectories trajectories = source();
  Progress progress;
  NeighbourGraph graph;
  for ([[maybe_unused]] auto iteration : state) graph = descend_to_neighbours(trajectories, 90, {}, progress);
  state.counters["recall"] = sampled_recall(trajectories, graph);
}

void tsne(benchmark::State& state, const Source& source, const TsneOptions& options) {
  const Trajectories trajectories = source();
  Progress progress;
  const Affinities affinities = make_affinities(find_neighbours(trajectories, 90, {}, progress), 30, progress);
  std::vector<glm::vec2> points;
  for ([[maybe_unused]] auto iteration : state) {
    TsneSolver solver(affinities, fresh_layout(trajectories, 1), options);
    TaskPool::with_helpers([&](TaskPool& pool) {
      while (!solver.finished()) solver.step(pool);
    });
    points.assign(solver.points().begin(), solver.points().end());
  }
  state.counters["KL"] = kl_divergence(affinities, points);
}

void projection(benchmark::State& state, const Source& source) {
  const Trajectories trajectories = source();
  Progress progress;
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(project(trajectories, {}, progress));
}

// "Time" is the wall time and "CPU" the sum over all threads.
#define ANALYSIS_BENCHMARK(...) \
  BENCHMARK_CAPTURE(__VA_ARGS__)->Unit(benchmark::kMillisecond)->MeasureProcessCPUTime()->UseRealTime()

ANALYSIS_BENCHMARK(dtw_reference, 2000x38, generated(2000, 38));
ANALYSIS_BENCHMARK(dtw_matrix, 2000x38, generated(2000, 38), std::nullopt);
ANALYSIS_BENCHMARK(dtw_matrix, 2000x38_window4, generated(2000, 38), 4);
ANALYSIS_BENCHMARK(dtw_matrix, 2000x150, generated(2000, 150), std::nullopt);
ANALYSIS_BENCHMARK(dtw_matrix, 2000x150_window15, generated(2000, 150), 15);
ANALYSIS_BENCHMARK(dtw_in_memory, 2000x38, generated(2000, 38), std::nullopt);
ANALYSIS_BENCHMARK(dtw_in_memory, 2000x150, generated(2000, 150), std::nullopt);
ANALYSIS_BENCHMARK(dtw_in_memory, 2000x150_window15, generated(2000, 150), 15);
ANALYSIS_BENCHMARK(dtw_reference, ragged_baseball, bundled("baseball.csv.gz"));
ANALYSIS_BENCHMARK(dtw_matrix, ragged_baseball, bundled("baseball.csv.gz"), std::nullopt);

ANALYSIS_BENCHMARK(neighbours_exact, 5000x38, generated(5000, 38));
ANALYSIS_BENCHMARK(neighbours_by_descent, 5000x38, generated(5000, 38));
ANALYSIS_BENCHMARK(neighbours_exact, baby_names, bundled("us-baby-names.csv.gz"));
ANALYSIS_BENCHMARK(neighbours_by_descent, baby_names, bundled("us-baby-names.csv.gz"));

ANALYSIS_BENCHMARK(tsne, 5000x38, generated(5000, 38), TsneOptions{});
ANALYSIS_BENCHMARK(tsne, 5000x38_exact_repulsion, generated(5000, 38), TsneOptions{.opening = 0});
ANALYSIS_BENCHMARK(tsne, 20000x10, generated(20000, 10), TsneOptions{});

ANALYSIS_BENCHMARK(projection, 5000x38, generated(5000, 38));
ANALYSIS_BENCHMARK(projection, baseball, bundled("baseball.csv.gz"));
ANALYSIS_BENCHMARK(projection, baby_names, bundled("us-baby-names.csv.gz"));

}  // namespace
}  // namespace rankscope
