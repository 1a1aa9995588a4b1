#include <benchmark/benchmark.h>

#include "engine/data/ranking.h"
#include "engine/data/synthetic.h"

namespace rankscope {
namespace {

void rank_generated(benchmark::State& state) {
  const Dataset dataset = generate_dataset({.items = static_cast<std::uint32_t>(state.range(0)),
                                            .steps = 38,
                                            .metrics = static_cast<std::uint32_t>(state.range(1))});
  const RankingOptions options = default_ranking_options(dataset);
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(rank_dataset(dataset, options));
  state.SetItemsProcessed(state.iterations() * dataset.entry_count() * state.range(1));
}

BENCHMARK(rank_generated)
    ->ArgNames({"items", "metrics"})
    ->Args({5000, 1})
    ->Args({5000, 10})
    ->Args({100000, 1})
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime();

}  // namespace
}  // namespace rankscope
