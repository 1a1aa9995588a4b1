// DTW of one long pair. The cells of an antidiagonal of the cost matrix do not depend on one another, so they are the
// SIMD lanes here. Cells that cost more than the limit are dropped from both ends of each antidiagonal, as in
// PrunedDTW (Silva and Batista, 2016).

#include <limits>
#include <new>

#include "engine/analysis/dtw/dtw.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/analysis/dtw/pair_kernel.cpp"
#include <hwy/aligned_allocator.h>
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rankscope::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

float squared_dtw_of_pair_kernel(Levels a, Levels b, DtwWindow window, float limit, const Progress& progress) {
  constexpr float infinity = std::numeric_limits<float>::infinity();
  constexpr std::ptrdiff_t margin = 16;  // around each array: floats in the widest vector
  const hn::CappedTag<float, margin> floats;
  const hn::RebindToSigned<decltype(floats)> integers;
  const auto lanes = static_cast<std::ptrdiff_t>(hn::Lanes(floats));
  const auto rows = static_cast<std::ptrdiff_t>(a.size());
  const auto columns = static_cast<std::ptrdiff_t>(b.size());
  const DtwBand band = dtw_band(a.size(), b.size(), window);
  limit = std::min(limit, std::numeric_limits<float>::max());

  const std::ptrdiff_t stride = (rows / margin + 3) * margin;
  const auto memory = hwy::AllocateAligned<float>(3 * stride + columns + 3 * margin);
  if (!memory) throw std::bad_alloc();
  std::fill_n(memory.get(), 2 * stride, infinity);
  std::fill_n(memory.get() + 2 * stride, stride + columns + 3 * margin, 0.0F);
  // By row: its cell on the latest antidiagonal, and the cheaper of that and the one before.
  float* const costs = memory.get() + margin;
  float* const cheaper = costs + stride;
  float* const levels = cheaper + stride;
  float* const last_column = levels + stride;  // `b` backwards, since the column falls as the row grows
  std::ranges::copy(a.live(), levels + a.extent().begin);
  std::ranges::reverse_copy(b.live(), last_column + columns - b.extent().end);

  cheaper[-1] = 0;
  std::ptrdiff_t first = 0;  // the rows that may hold a cell within the limit
  std::ptrdiff_t last = 0;
  for (std::ptrdiff_t diagonal = 0; diagonal < rows + columns - 1; ++diagonal) {
    progress.throw_if_cancelled();
    const std::ptrdiff_t top = std::max(diagonal - columns + 1, (diagonal - band.highest + 1) >> 1);
    const std::ptrdiff_t bottom = std::min({rows - 1, diagonal, (diagonal - band.lowest) >> 1});
    const float* const opposite = last_column + columns - 1 - diagonal;
    // Upwards, so that `cheaper` is read before it is overwritten.
    for (std::ptrdiff_t row = last / lanes * lanes; row + lanes > first; row -= lanes) {
      const auto difference = hn::Sub(hn::Load(floats, levels + row), hn::LoadU(floats, opposite + row));
      const auto left = hn::Load(floats, costs + row);
      auto cost = hn::MulAdd(difference, difference, hn::Min(left, hn::LoadU(floats, cheaper + row - 1)));
      if (row < top || row + lanes - 1 > bottom) {
        const auto own_row = hn::Iota(integers, row);
        const auto outside =
            hn::Or(hn::Lt(own_row, hn::Set(integers, top)), hn::Gt(own_row, hn::Set(integers, bottom)));
        cost = hn::IfThenElse(hn::RebindMask(floats, outside), hn::Set(floats, infinity), cost);
      }
      hn::Store(cost, floats, costs + row);
      hn::Store(hn::Min(left, cost), floats, cheaper + row);
    }
    cheaper[-1] = infinity;
    while (first <= last && cheaper[first] > limit) ++first;
    if (first > last) return infinity;
    while (cheaper[last] > limit) --last;
    last = std::min(last + 1, rows - 1);
  }
  return costs[rows - 1] <= limit ? costs[rows - 1] : infinity;
}

}  // namespace rankscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rankscope {

HWY_EXPORT(squared_dtw_of_pair_kernel);

float squared_dtw_of_pair(Levels a, Levels b, DtwWindow window, float limit, const Progress& progress) {
  return HWY_DYNAMIC_DISPATCH(squared_dtw_of_pair_kernel)(a, b, window, limit, progress);
}

}  // namespace rankscope
#endif
