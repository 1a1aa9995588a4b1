#include <limits>
#include <new>

#include "engine/analysis/dtw.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/analysis/dtw_kernel.cpp"
#include <hwy/aligned_allocator.h>
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rankscope::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::ScalableTag<float>;
using Vector = hn::Vec<Floats>;

constexpr Floats floats;
constexpr float unreachable = std::numeric_limits<float>::infinity();

// Each cell waits for the one on its left, so one vector alone would leave the processor idle most of the time.
constexpr std::size_t vectors_per_batch = 4;

HWY_INLINE std::size_t batch_width() { return vectors_per_batch * hn::Lanes(floats); }

// Targets side by side. Both arrays are [step][lane]. A lane's cells beyond its own length are computed and ignored:
// no cell depends on one to its right.
struct Batch {
  std::span<const Levels> targets;
  std::size_t shortest;
  std::size_t longest;
  float* levels;
  float* costs;  // the latest row of the cost matrix
};

Batch pack(std::span<const Levels> targets, float* levels, float* costs) {
  Batch batch{targets, targets[0].size(), targets[0].size(), levels, costs};
  for (const Levels target : targets) {
    batch.shortest = std::min(batch.shortest, target.size());
    batch.longest = std::max(batch.longest, target.size());
  }
  const std::size_t width = batch_width();
  std::fill_n(levels, batch.longest * width, 0.0F);
  for (std::size_t lane = 0; lane < targets.size(); ++lane) {
    for (std::size_t step = 0; step < targets[lane].size(); ++step) levels[step * width + lane] = targets[lane][step];
  }
  return batch;
}

// Costs are never negative, so their bits order as integers do, and more execution ports can compare integers.
HWY_INLINE Vector cheaper(Vector a, Vector b) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_SSE4
  const hn::RebindToSigned<Floats> integers;
  return hn::BitCast(floats, hn::Min(hn::BitCast(integers, a), hn::BitCast(integers, b)));
#else
  return hn::Min(a, b);
#endif
}

// One cell. `carry` is the cheaper of the cells to the left and above-left, and is updated for the next column.
HWY_INLINE Vector next_cell(Vector query, Vector target, Vector above, Vector& carry) {
  const Vector difference = hn::Sub(query, target);
  const Vector cost = hn::MulAdd(difference, difference, cheaper(above, carry));
  carry = cheaper(above, cost);
  return cost;
}

// Calls column(offset, upper_carry, lower_carry) for each vector of the columns [begin, end), from left to right.
template <typename Column>
HWY_INLINE void sweep(std::size_t begin, std::size_t end, Vector carry, Vector lower_carry, Column column) {
  const std::size_t lanes = hn::Lanes(floats);
  // Named rather than in arrays, which scalable vectors do not allow.
  Vector upper0 = carry, upper1 = carry, upper2 = carry, upper3 = carry;
  Vector lower0 = lower_carry, lower1 = lower_carry, lower2 = lower_carry, lower3 = lower_carry;
  for (std::size_t at = begin * batch_width(); at < end * batch_width(); at += batch_width()) {
    column(at, upper0, lower0);
    column(at + lanes, upper1, lower1);
    column(at + 2 * lanes, upper2, lower2);
    column(at + 3 * lanes, upper3, lower3);
  }
}

// Two rows a sweep: the upper one never touches memory.
void warp_freely(Levels query, const Batch& batch) {
  const float* HWY_RESTRICT levels = batch.levels;
  float* HWY_RESTRICT costs = batch.costs;
  const Vector border = hn::Set(floats, unreachable);
  const Vector first = hn::Set(floats, query[0]);

  // The first sweep has only the border above it, and takes one row or two so as to leave an even number.
  std::size_t row = 2 - query.size() % 2;
  const Vector second = hn::Set(floats, query[row - 1]);
  sweep(0, batch.longest, hn::Zero(floats), border, [&](std::size_t at, Vector& upper, Vector& lower) HWY_ATTR {
    const Vector target = hn::Load(floats, levels + at);
    const Vector difference = hn::Sub(first, target);
    upper = hn::MulAdd(difference, difference, upper);
    hn::Store(row == 1 ? upper : next_cell(second, target, upper, lower), floats, costs + at);
  });
  for (; row < query.size(); row += 2) {
    const Vector upper_query = hn::Set(floats, query[row]);
    const Vector lower_query = hn::Set(floats, query[row + 1]);
    sweep(0, batch.longest, border, border, [&](std::size_t at, Vector& upper, Vector& lower) HWY_ATTR {
      const Vector target = hn::Load(floats, levels + at);
      const Vector between = next_cell(upper_query, target, hn::Load(floats, costs + at), upper);
      hn::Store(next_cell(lower_query, target, between, lower), floats, costs + at);
    });
  }
}

// Lanes of different lengths have different bands: this sweeps their union and blocks the cells outside each lane's.
void warp_in_window(Levels query, const Batch& batch, DtwWindow window) {
  const std::size_t width = batch_width();
  HWY_ALIGN float lowest[vectors_per_batch * hn::MaxLanes(floats)] = {};
  HWY_ALIGN float highest[vectors_per_batch * hn::MaxLanes(floats)] = {};
  for (std::size_t lane = 0; lane < batch.targets.size(); ++lane) {
    const DtwBand band = dtw_band(query.size(), batch.targets[lane].size(), window);
    lowest[lane] = static_cast<float>(band.lowest);
    highest[lane] = static_cast<float>(band.highest);
  }
  const DtwBand of_shortest = dtw_band(query.size(), batch.shortest, window);
  const DtwBand of_longest = dtw_band(query.size(), batch.longest, window);

  const float* HWY_RESTRICT levels = batch.levels;
  float* HWY_RESTRICT costs = batch.costs;
  const Vector border = hn::Set(floats, unreachable);
  std::fill_n(costs, batch.longest * width, unreachable);
  for (std::ptrdiff_t row = 0; row < std::ssize(query); ++row) {
    const Vector level = hn::Set(floats, query[row]);
    // Starting one column early, outside every band, picks up the cell above-left of the first.
    const std::size_t begin = std::max<std::ptrdiff_t>(0, row + of_shortest.lowest - 1);
    const std::size_t end = std::min<std::size_t>(batch.longest, row + of_longest.highest + 1);
    sweep(begin, end, row == 0 ? hn::Zero(floats) : border, hn::Set(floats, static_cast<float>(begin) - row),
          [&](std::size_t at, Vector& carry, Vector& diagonal) HWY_ATTR {
            const auto outside = hn::Or(hn::Lt(diagonal, hn::Load(floats, lowest + at % width)),
                                        hn::Gt(diagonal, hn::Load(floats, highest + at % width)));
            const Vector target = hn::IfThenElse(outside, border, hn::Load(floats, levels + at));
            hn::Store(next_cell(level, target, hn::Load(floats, costs + at), carry), floats, costs + at);
            diagonal = hn::Add(diagonal, hn::Set(floats, 1));
          });
  }
}

void read_last_cells(const Batch& batch, float* squared) {
  if (batch.shortest == batch.longest) {
    std::copy_n(batch.costs + (batch.longest - 1) * batch_width(), batch.targets.size(), squared);
    return;
  }
  for (std::size_t lane = 0; lane < batch.targets.size(); ++lane) {
    squared[lane] = batch.costs[(batch.targets[lane].size() - 1) * batch_width() + lane];
  }
}

}  // namespace

void squared_dtw_kernel(std::span<const Levels> queries, std::span<const Levels> targets, DtwWindow window,
                        std::span<float> squared) {
  const std::size_t width = batch_width();
  std::size_t longest = 1;
  for (const Levels target : targets) longest = std::max(longest, target.size());
  const auto memory = hwy::AllocateAligned<float>(2 * longest * width);
  if (!memory) throw std::bad_alloc();

  for (std::size_t first = 0; first < targets.size(); first += width) {
    const Batch batch = pack(targets.subspan(first, std::min(width, targets.size() - first)), memory.get(),
                             memory.get() + longest * width);
    for (std::size_t index = 0; index < queries.size(); ++index) {
      const Levels query = queries[index];
      if (window && *window < std::min(query.size(), batch.longest) - 1) {
        warp_in_window(query, batch, window);
      } else {
        warp_freely(query, batch);
      }
      read_last_cells(batch, &squared[index * targets.size() + first]);
    }
  }
}

}  // namespace rankscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rankscope {

HWY_EXPORT(squared_dtw_kernel);

void squared_dtw(std::span<const Levels> queries, std::span<const Levels> targets, DtwWindow window,
                 std::span<float> squared) {
  HWY_DYNAMIC_DISPATCH(squared_dtw_kernel)(queries, targets, window, squared);
}

}  // namespace rankscope
#endif
