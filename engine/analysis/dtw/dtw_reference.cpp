#include <cmath>
#include <limits>
#include <vector>

#include "engine/analysis/dtw/dtw.h"

namespace rankscope {

double reference_dtw(Levels a, Levels b, DtwWindow window) {
  constexpr double unreachable = std::numeric_limits<double>::infinity();
  const DtwBand band = dtw_band(a.size(), b.size(), window);
  // Cells are counted from 1; row and column 0 are the border.
  std::vector<double> above(b.size() + 1, unreachable);
  std::vector<double> row(b.size() + 1, unreachable);
  above[0] = 0;
  for (std::ptrdiff_t i = 1; i <= static_cast<std::ptrdiff_t>(a.size()); ++i) {
    const std::ptrdiff_t first = std::max<std::ptrdiff_t>(1, i + band.lowest);
    const std::ptrdiff_t last = std::min<std::ptrdiff_t>(b.size(), i + band.highest);
    row[first - 1] = unreachable;
    for (std::ptrdiff_t j = first; j <= last; ++j) {
      const double difference = static_cast<double>(a[i - 1]) - b[j - 1];
      row[j] = difference * difference + std::min(std::min(above[j], above[j - 1]), row[j - 1]);
    }
    std::swap(above, row);
  }
  return std::sqrt(above.back());
}

}  // namespace rankscope
