#include <iterator>

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "engine/core/random.h"
#include "engine/import/import.h"

namespace rankscope {
namespace {

constexpr int bench_steps = 50;

// Headers that leave every role to detection.
std::string long_text(int items) {
  Random random(1);
  std::string text = "year,name,region,points,share\n";
  for (int step = 0; step < bench_steps; ++step) {
    for (int item = 0; item < items; ++item) {
      fmt::format_to(std::back_inserter(text), "{},Item {},Region {},{},{:.4f}\n", 1970 + step, item, item % 12,
                     random.below(100'000), random.uniform());
    }
  }
  return text;
}

// Decimal commas take the slow path of the number parser.
std::string wide_text(int items, char delimiter, char decimal) {
  Random random(1);
  std::string text = "name";
  for (int step = 0; step < bench_steps; ++step) text += fmt::format("{}{}", delimiter, 1970 + step);
  for (int item = 0; item < items; ++item) {
    text += fmt::format("\nItem {}", item);
    for (int step = 0; step < bench_steps; ++step) {
      fmt::format_to(std::back_inserter(text), "{}{}{}{:02}", delimiter, random.below(10'000), decimal,
                     random.below(100));
    }
  }
  return text;
}

std::string json_lines_text(int items) {
  Random random(1);
  std::string text;
  for (int row = 0; row < items * bench_steps; ++row) {
    fmt::format_to(std::back_inserter(text), "{{\"year\":{},\"name\":\"Item {}\",\"points\":{}}}\n", 1970 + row / items,
                   row % items, random.below(100'000));
  }
  return text;
}

void time_import(benchmark::State& state, const std::string& text) {
  for ([[maybe_unused]] auto iteration : state) {
    ImportReport report;
    Progress progress;
    benchmark::DoNotOptimize(import_bytes("bench", text, {}, report, progress));
  }
  state.SetBytesProcessed(state.iterations() * text.size());
}

void import_long(benchmark::State& state) { time_import(state, long_text(state.range(0))); }
void import_wide(benchmark::State& state) { time_import(state, wide_text(state.range(0), ',', '.')); }
void import_decimal_commas(benchmark::State& state) { time_import(state, wide_text(state.range(0), ';', ',')); }
void import_json_lines(benchmark::State& state) { time_import(state, json_lines_text(state.range(0))); }

void import_sizes(benchmark::internal::Benchmark* family) {
  family->ArgName("items")->Arg(5000)->Arg(50'000)->Unit(benchmark::kMillisecond)->UseRealTime();
}

BENCHMARK(import_long)->Apply(import_sizes);
BENCHMARK(import_wide)->Apply(import_sizes);
BENCHMARK(import_decimal_commas)->Apply(import_sizes);
BENCHMARK(import_json_lines)->Apply(import_sizes);

}  // namespace
}  // namespace rankscope
