// One measure over all the pairs of consecutive lists, on one thread, with the lists in memory: what bench/peers times
// of SciPy, rbo and allotax.

#include <benchmark/benchmark.h>

#include "engine/data/synthetic.h"
#include "engine/model/change/lists.h"

namespace rankscope {
namespace {

std::vector<RankedList> generated_lists(std::uint32_t items, StepIndex steps) {
  Model model(std::make_shared<const Dataset>(generate_dataset({.items = items, .steps = steps, .metrics = 1})));
  const Lists source(model, default_ranking_options(model.dataset()), {});
  std::vector<RankedList> lists(steps);
  for (StepIndex step = 0; step < steps; ++step) lists[step] = source.at(step);
  return lists;
}

void compare_lists(benchmark::State& state, double (*measure)(const ListPair&)) {
  constexpr std::uint32_t items = 100'000;
  const std::vector<RankedList> lists = generated_lists(items, 38);
  std::vector<std::uint32_t> scratch(items, ListPair::unlisted);
  for ([[maybe_unused]] auto iteration : state) {
    for (std::size_t step = 1; step < lists.size(); ++step)
      benchmark::DoNotOptimize(measure(ListPair(lists[step - 1], lists[step], scratch)));
  }
}

double kendall_of(const ListPair& pair) { return pair.kendall(); }
double rbo_of(const ListPair& pair) { return pair.rbo(); }
double divergence_of(const ListPair& pair) { return pair.divergence(usual_alpha); }

BENCHMARK_CAPTURE(compare_lists, kendall, kendall_of)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(compare_lists, rbo, rbo_of)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(compare_lists, divergence, divergence_of)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace rankscope
