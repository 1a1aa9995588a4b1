#include "engine/analysis/dtw/series_distances.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "engine/core/error.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

// The kernel squares differences in single precision. Taking one number from all the values changes no distance, and
// keeps the digits of values such as 1,000,000.01; and a power of two scales them exactly, to where no square
// overflows.
struct Units {
  double origin = 0;
  int exponent = 0;
};

Units choose_units(std::span<const std::span<const double>> series) {
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  for (std::size_t index = 0; index < series.size(); ++index) {
    for (const double value : series[index]) {
      if (std::isinf(value)) throw Error("series " + std::to_string(index) + " has an infinite value");
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  if (low >= high) return {.origin = low == high ? low : 0};
  // Values near zero have their digits already, and would lose them to a far origin.
  const double origin = std::clamp(0.0, low, high);
  const int magnitude = std::ilogb(std::max(high - origin, origin - low));
  constexpr int safe = 40;  // the squares of 2^40 leave room for long sums below 2^127
  return {origin, magnitude > safe || magnitude < -safe / 2 ? magnitude - safe : 0};
}

}  // namespace

void measure_series(std::span<const std::span<const double>> series, DtwWindow window, Progress& progress,
                    std::span<float> matrix) {
  const Units units = choose_units(series);
  std::vector<std::vector<float>> levels(series.size());
  for (std::size_t index = 0; index < series.size(); ++index) {
    levels[index].reserve(series[index].size());
    for (const double value : series[index]) {
      const double level = value - units.origin;
      if (!std::isnan(level))
        levels[index].push_back(static_cast<float>(units.exponent == 0 ? level : std::ldexp(level, -units.exponent)));
    }
  }
  fill_distances(collapse_identical(std::vector<Levels>(levels.begin(), levels.end()), progress), window, progress,
                 matrix);
  if (units.exponent == 0) return;
  for_each_chunk(matrix.size(), 1 << 16, [&](std::size_t begin, std::size_t end) {
    for (float& distance : matrix.subspan(begin, end - begin)) distance = std::ldexp(distance, units.exponent);
  });
}

}  // namespace rankscope
