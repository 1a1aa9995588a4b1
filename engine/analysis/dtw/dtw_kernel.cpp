#include <limits>
#include <new>

#include "engine/analysis/dtw/dtw.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/analysis/dtw/dtw_kernel.cpp"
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
  std::size_t longest_live = 0;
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
    const std::size_t live = live_length(targets[lane]);
    batch.longest_live = std::max(batch.longest_live, live);
    for (std::size_t step = 0; step < live; ++step) levels[step * width + lane] = targets[lane][step];
  }
  return batch;
}

// Sequences of one length that all end in zeros have the same distances, to the bit, if only one of those is kept.
Batch without_shared_zeros(Batch batch, std::size_t query_length, std::size_t query_live) {
  if (batch.shortest == query_length && batch.longest == query_length)
    batch.shortest = batch.longest = std::min(query_length, std::max(batch.longest_live, query_live) + 1);
  return batch;
}

// Costs are never negative, so their bits order as integers do, and comparing half of them that way spreads the work
// over more execution ports.
HWY_INLINE Vector min_as_integers(Vector a, Vector b) {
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
  const Vector cost = hn::MulAdd(difference, difference, hn::Min(above, carry));
  carry = min_as_integers(above, cost);
  return cost;
}

// For each vector of the columns [begin, end), from left to right, calls lower(offset, upper(offset, state), state).
// Each of the two keeps a state of its own for each of the batch's vectors.
template <typename Upper, typename Lower>
HWY_INLINE void sweep(std::size_t begin, std::size_t end, Vector upper_state, Vector lower_state, Upper upper,
                      Lower lower) {
  const std::size_t lanes = hn::Lanes(floats);
  // Named rather than in arrays, which scalable vectors do not allow.
  Vector upper0 = upper_state, upper1 = upper_state, upper2 = upper_state, upper3 = upper_state;
  Vector lower0 = lower_state, lower1 = lower_state, lower2 = lower_state, lower3 = lower_state;
  for (std::size_t at = begin * batch_width(); at < end * batch_width(); at += batch_width()) {
    const Vector passed0 = upper(at, upper0);
    const Vector passed1 = upper(at + lanes, upper1);
    const Vector passed2 = upper(at + 2 * lanes, upper2);
    const Vector passed3 = upper(at + 3 * lanes, upper3);
    lower(at, passed0, lower0);
    lower(at + lanes, passed1, lower1);
    lower(at + 2 * lanes, passed2, lower2);
    lower(at + 3 * lanes, passed3, lower3);
  }
}

// Two rows a sweep: the upper one never touches memory.
void warp_freely(Levels query, const Batch& batch) {
  const float* levels = batch.levels;
  float* costs = batch.costs;
  const Vector border = hn::Set(floats, unreachable);
  const auto first_row = [&, level = query[0]](std::size_t at, Vector& sum) HWY_ATTR {
    const Vector difference = hn::Sub(hn::Set(floats, level), hn::Load(floats, levels + at));
    return sum = hn::MulAdd(difference, difference, sum);
  };
  const auto upper_row = [&](float level) {
    return [=](std::size_t at, Vector& carry) HWY_ATTR {
      return next_cell(hn::Set(floats, level), hn::Load(floats, levels + at), hn::Load(floats, costs + at), carry);
    };
  };
  const auto lower_row = [&](float level) {
    return [=](std::size_t at, Vector above, Vector& carry) HWY_ATTR {
      hn::Store(next_cell(hn::Set(floats, level), hn::Load(floats, levels + at), above, carry), floats, costs + at);
    };
  };
  const auto no_row = [&](std::size_t at, Vector above, Vector& /*carry*/)
                          HWY_ATTR { hn::Store(above, floats, costs + at); };

  const std::size_t columns = batch.longest;
  if (query.size() % 2 == 1) {
    sweep(0, columns, hn::Zero(floats), border, first_row, no_row);
  } else {
    sweep(0, columns, hn::Zero(floats), border, first_row, lower_row(query[1]));
  }
  for (std::size_t row = 2 - query.size() % 2; row < query.size(); row += 2) {
    sweep(0, columns, border, border, upper_row(query[row]), lower_row(query[row + 1]));
  }
}

// Targets of one length share a band, so no cell needs a test, and none outside the band is visited.
void warp_in_band(Levels query, const Batch& batch, DtwBand band) {
  const std::size_t width = batch_width();
  const std::size_t lanes = hn::Lanes(floats);
  const float* HWY_RESTRICT levels = batch.levels;
  float* HWY_RESTRICT costs = batch.costs;
  const Vector border = hn::Set(floats, unreachable);
  std::size_t reached = 0;  // the columns from here on hold nothing of this query yet
  for (std::ptrdiff_t row = 0; row < std::ssize(query); ++row) {
    const Vector level = hn::Set(floats, query[row]);
    const std::size_t begin = std::max<std::ptrdiff_t>(0, row + band.lowest);
    const std::size_t end = std::min<std::size_t>(batch.longest, row + band.highest + 1);
    for (std::size_t at = reached * width; at < end * width; at += lanes) hn::Store(border, floats, costs + at);
    reached = end;
    // The first cell has nothing on its left, so its carry is the cell above-left.
    const auto first_carry = [&](std::size_t vector) HWY_ATTR {
      if (begin > 0) return hn::Load(floats, costs + (begin - 1) * width + vector * lanes);
      return row == 0 ? hn::Zero(floats) : border;
    };
    const auto visit = [&](std::size_t at, Vector& carry) HWY_ATTR {
      hn::Store(next_cell(level, hn::Load(floats, levels + at), hn::Load(floats, costs + at), carry), floats,
                costs + at);
    };
    Vector carry0 = first_carry(0), carry1 = first_carry(1), carry2 = first_carry(2), carry3 = first_carry(3);
    for (std::size_t at = begin * width; at < end * width; at += width) {
      visit(at, carry0);
      visit(at + lanes, carry1);
      visit(at + 2 * lanes, carry2);
      visit(at + 3 * lanes, carry3);
    }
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
  for (std::size_t at = 0; at < batch.longest * width; at += hn::Lanes(floats)) hn::Store(border, floats, costs + at);
  for (std::ptrdiff_t row = 0; row < std::ssize(query); ++row) {
    const Vector level = hn::Set(floats, query[row]);
    // Starting one column early, outside every band, picks up the cell above-left of the first.
    const std::size_t begin = std::max<std::ptrdiff_t>(0, row + of_shortest.lowest - 1);
    const std::size_t end = std::min<std::size_t>(batch.longest, row + of_longest.highest + 1);
    // A blocked cell's target is infinitely far away. `diagonal` is the column minus the row.
    const auto target_in_band = [&](std::size_t at, Vector& diagonal) HWY_ATTR {
      const auto outside = hn::Or(hn::Lt(diagonal, hn::Load(floats, lowest + at % width)),
                                  hn::Gt(diagonal, hn::Load(floats, highest + at % width)));
      diagonal = hn::Add(diagonal, hn::Set(floats, 1));
      return hn::IfThenElse(outside, border, hn::Load(floats, levels + at));
    };
    const auto store_cell = [&](std::size_t at, Vector target, Vector& carry) HWY_ATTR {
      hn::Store(next_cell(level, target, hn::Load(floats, costs + at), carry), floats, costs + at);
    };
    sweep(begin, end, hn::Set(floats, static_cast<float>(begin) - row), row == 0 ? hn::Zero(floats) : border,
          target_in_band, store_cell);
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
  std::vector<std::size_t> live_lengths(queries.size());
  std::ranges::transform(queries, live_lengths.begin(), live_length);

  for (std::size_t first = 0; first < targets.size(); first += width) {
    const Batch whole = pack(targets.subspan(first, std::min(width, targets.size() - first)), memory.get(),
                             memory.get() + longest * width);
    for (std::size_t index = 0; index < queries.size(); ++index) {
      const Batch batch = without_shared_zeros(whole, queries[index].size(), live_lengths[index]);
      const Levels query = queries[index].first(queries[index].size() - (whole.longest - batch.longest));
      if (!window || *window >= std::min(query.size(), batch.longest) - 1) {
        warp_freely(query, batch);
      } else if (batch.shortest == batch.longest) {
        warp_in_band(query, batch, dtw_band(query.size(), batch.longest, window));
      } else {
        warp_in_window(query, batch, window);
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
