// The most that one core can do of a DTW cell's four operations: a subtraction, two minima and a multiply-add, on
// registers alone and in enough independent chains to hide their latency. dtw_kernel is the real loop on one core.

#include <benchmark/benchmark.h>

#include "engine/analysis/dtw/dtw.h"
#include "engine/core/random.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bench/analysis/dtw_peak_bench.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rankscope::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Returns the number of cells.
double spin_cells(float seed, float& sink) {
  const hn::ScalableTag<float> floats;
  const hn::RebindToSigned<decltype(floats)> integers;
  using Vector = hn::Vec<decltype(floats)>;
  const Vector query = hn::Set(floats, seed);
  const Vector above = hn::Set(floats, 2 * seed);
  const auto cell = [&](Vector& target, Vector& carry) HWY_ATTR {
    target = hn::Sub(query, target);
    const Vector cost = hn::MulAdd(target, target, hn::Min(above, carry));
    carry = hn::BitCast(floats, hn::Min(hn::BitCast(integers, above), hn::BitCast(integers, cost)));
  };
  const auto start = [&](float offset) HWY_ATTR { return hn::Iota(floats, seed + offset); };
  Vector a = start(0), b = start(1), c = start(2), d = start(3), e = start(4), f = start(5);
  Vector u = a, v = b, w = c, x = d, y = e, z = f;
  constexpr int rounds = 1'000'000;
  for (int round = 0; round < rounds; ++round) {
    cell(a, u);
    cell(b, v);
    cell(c, w);
    cell(d, x);
    cell(e, y);
    cell(f, z);
  }
  sink = hn::GetLane(hn::Add(hn::Add(hn::Add(u, v), hn::Add(w, x)), hn::Add(y, z)));
  return 6.0 * rounds * static_cast<double>(hn::Lanes(floats));
}

}  // namespace rankscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rankscope {

HWY_EXPORT(spin_cells);

namespace {

void dtw_peak(benchmark::State& state) {
  double cells = 0;
  float seed = 0.5F;
  float sink = 0;
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(seed);
    cells = HWY_DYNAMIC_DISPATCH(spin_cells)(seed, sink);
    benchmark::DoNotOptimize(sink);
  }
  state.counters["cells"] = benchmark::Counter(cells, benchmark::Counter::kIsIterationInvariantRate);
}

void dtw_kernel(benchmark::State& state) {
  constexpr std::size_t count = 256;
  const auto length = static_cast<std::size_t>(state.range(0));
  Random random(1);
  std::vector<float> levels(count * length);
  for (float& level : levels) level = static_cast<float>(random.uniform());
  std::vector<Levels> shapes(count);
  for (std::size_t shape = 0; shape < count; ++shape)
    shapes[shape] = Levels(std::span<const float>(levels).subspan(shape * length, length));
  std::vector<float> squared(count * count);
  for ([[maybe_unused]] auto iteration : state) squared_dtw(shapes, shapes, {}, squared);
  state.counters["cells"] = benchmark::Counter(static_cast<double>(levels.size() * levels.size()),
                                               benchmark::Counter::kIsIterationInvariantRate);
}

BENCHMARK(dtw_peak);
BENCHMARK(dtw_kernel)->Arg(38)->Arg(60);

}  // namespace
}  // namespace rankscope
#endif
