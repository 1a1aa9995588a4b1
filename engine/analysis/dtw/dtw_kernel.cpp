#include <limits>
#include <new>

#include "engine/analysis/dtw/batch_plan.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/analysis/dtw/dtw_kernel.cpp"
#include <hwy/aligned_allocator.h>
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rankscope::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
using Vector = hn::Vec<Floats>;

constexpr Floats floats;
constexpr float unreachable = std::numeric_limits<float>::infinity();

// Each cell waits for the one on its left, so one vector alone would leave the processor idle most of the time.
constexpr std::size_t vectors_per_batch = 4;
static_assert(vectors_per_batch * hn::MaxLanes(floats) <= most_lanes);

HWY_INLINE std::size_t batch_width() { return vectors_per_batch * hn::Lanes(floats); }

// Targets side by side. Both arrays are [step][lane], from the first of the `columns`. A lane's cells beyond its own
// length are computed and ignored: no cell depends on one to its right.
struct Batch {
  std::span<const Levels> targets;
  JointExtent joint;
  StepStretch columns;
  float* levels;
  float* costs;  // the latest row of the cost matrix
  const Progress& progress;
};

Batch pack(std::span<const Levels> targets, const JointExtent& queries, float* levels, float* costs,
           const Progress& progress) {
  const JointExtent joint(targets);
  const StepStretch columns = queries.has_only_size(joint.extent.size)
                                  ? without_spare_zeros(joint.extent, queries.extent)
                                  : StepStretch{0, joint.extent.size};
  const std::size_t width = batch_width();
  std::fill_n(levels, columns.length() * width, 0.0F);
  for (std::size_t lane = 0; lane < targets.size(); ++lane) {
    const std::span<const float> live = targets[lane].live();
    const std::size_t first = (targets[lane].extent().begin - columns.begin) * width + lane;
    for (std::size_t step = 0; step < live.size(); ++step) levels[first + step * width] = live[step];
  }
  return {targets, joint, columns, levels, costs, progress};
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
void warp_freely(Levels query, StepStretch rows, const Batch& batch) {
  const float* levels = batch.levels;
  float* costs = batch.costs;
  const Vector border = hn::Set(floats, unreachable);
  const auto first_row = [&, level = query[rows.begin]](std::size_t at, Vector& sum) HWY_ATTR {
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

  const std::size_t columns = batch.columns.length();
  if (rows.length() % 2 == 1) {
    sweep(0, columns, hn::Zero(floats), border, first_row, no_row);
  } else {
    sweep(0, columns, hn::Zero(floats), border, first_row, lower_row(query[rows.begin + 1]));
  }
  for (std::size_t row = rows.begin + 2 - rows.length() % 2; row < rows.end; row += 2) {
    batch.progress.throw_if_cancelled();
    sweep(0, columns, border, border, upper_row(query[row]), lower_row(query[row + 1]));
  }
}

// Targets of one length share a band, so no cell needs a test, and none outside the band is visited.
void warp_in_band(Levels query, StepStretch rows, const Batch& batch, DtwBand band) {
  const std::size_t width = batch_width();
  const std::size_t lanes = hn::Lanes(floats);
  const float* HWY_RESTRICT levels = batch.levels;
  float* HWY_RESTRICT costs = batch.costs;
  const Vector border = hn::Set(floats, unreachable);
  // The outermost rows and columns may stand for runs of zeros, so each row has a cell, and two reach the corners.
  const auto column_at = [&](std::ptrdiff_t step) -> std::size_t {
    return std::clamp<std::ptrdiff_t>(step, batch.columns.begin, batch.columns.end - 1) - batch.columns.begin;
  };
  StepStretch above{0, 0};  // the columns outside it hold nothing of the row above
  for (std::size_t row = rows.begin; row < rows.end; ++row) {
    batch.progress.throw_if_cancelled();
    const Vector level = hn::Set(floats, query[row]);
    const std::size_t begin = row == rows.begin ? 0 : column_at(row + band.lowest);
    const std::size_t end = row + 1 == rows.end ? batch.columns.length() : column_at(row + band.highest) + 1;
    for (std::size_t at = above.end * width; at < end * width; at += lanes) hn::Store(border, floats, costs + at);
    // The first cell has nothing on its left, so its carry is the cell above-left.
    const auto first_carry = [&, has_above_left = begin > above.begin](std::size_t vector) HWY_ATTR {
      if (has_above_left) return hn::Load(floats, costs + (begin - 1) * width + vector * lanes);
      return row == rows.begin ? hn::Zero(floats) : border;
    };
    above = {begin, end};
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
  const std::size_t longest = batch.columns.end;
  HWY_ALIGN float lowest[most_lanes] = {};
  HWY_ALIGN float highest[most_lanes] = {};
  for (std::size_t lane = 0; lane < batch.targets.size(); ++lane) {
    const DtwBand band = dtw_band(query.size(), batch.targets[lane].size(), window);
    lowest[lane] = static_cast<float>(band.lowest);
    highest[lane] = static_cast<float>(band.highest);
  }
  const DtwBand of_shortest = dtw_band(query.size(), batch.joint.shortest, window);
  const DtwBand of_longest = dtw_band(query.size(), longest, window);

  const float* HWY_RESTRICT levels = batch.levels;
  float* HWY_RESTRICT costs = batch.costs;
  const Vector border = hn::Set(floats, unreachable);
  for (std::size_t at = 0; at < longest * width; at += hn::Lanes(floats)) hn::Store(border, floats, costs + at);
  for (std::ptrdiff_t row = 0; row < static_cast<std::ptrdiff_t>(query.size()); ++row) {
    batch.progress.throw_if_cancelled();
    const Vector level = hn::Set(floats, query[row]);
    // Starting one column early, outside every band, picks up the cell above-left of the first.
    const std::size_t begin = std::max<std::ptrdiff_t>(0, row + of_shortest.lowest - 1);
    const std::size_t end = std::min<std::size_t>(longest, row + of_longest.highest + 1);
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

void measure_batch(Levels query, Batch batch, DtwWindow window, float* squared) {
  const LiveExtent& targets = batch.joint.extent;
  StepStretch rows{0, query.size()};
  if (batch.joint.has_only_size(query.size())) {
    rows = without_spare_zeros(query.extent(), targets);
    const StepStretch columns = without_spare_zeros(targets, query.extent());
    batch.levels += (columns.begin - batch.columns.begin) * batch_width();
    batch.columns = columns;
  }
  const bool is_even = batch.joint.has_only_size(targets.size);
  // The band holds every cell if it holds the two far corners.
  const DtwBand band = dtw_band(query.size(), targets.size, window);
  const auto offset = [](std::size_t column, std::size_t row) { return static_cast<std::ptrdiff_t>(column - row); };
  if (!window || (is_even && offset(batch.columns.end - 1, rows.begin) <= band.highest &&
                  offset(batch.columns.begin, rows.end - 1) >= band.lowest)) {
    warp_freely(query, rows, batch);
  } else if (is_even) {
    warp_in_band(query, rows, batch, band);
  } else {
    warp_in_window(query, batch, window);
  }
  if (is_even) {
    std::copy_n(batch.costs + (batch.columns.length() - 1) * batch_width(), batch.targets.size(), squared);
    return;
  }
  for (std::size_t lane = 0; lane < batch.targets.size(); ++lane)
    squared[lane] = batch.costs[(batch.targets[lane].size() - 1) * batch_width() + lane];
}

}  // namespace

void squared_dtw_kernel(std::span<const Levels> queries, std::span<const Levels> targets, DtwWindow window,
                        std::span<float> squared, const Progress& progress) {
  if (queries.empty() || targets.empty()) return;
  const std::size_t width = batch_width();
  const JointExtent of_queries(queries);
  hwy::AlignedFreeUniquePtr<float[]> memory;
  std::size_t room = 0;
  std::vector<Levels> stand_ins;
  for (std::size_t first = 0; first < targets.size(); first += width) {
    const std::span<const Levels> own = targets.subspan(first, std::min(width, targets.size() - first));
    const auto results_of = [&](std::size_t query) { return &squared[query * targets.size() + first]; };
    const LaneSet apart = lanes_apart(own, width, window);
    if (!apart.all()) {
      if (apart.any()) stand_ins = with_stand_ins(own, apart);
      const std::size_t longest = JointExtent(own).extent.size;
      if (longest * width > room) memory = hwy::AllocateAligned<float>(2 * (room = longest * width));
      if (!memory) throw std::bad_alloc();
      const Batch batch = pack(apart.any() ? stand_ins : own, of_queries, memory.get(), memory.get() + room, progress);
      for (std::size_t query = 0; query < queries.size(); ++query) {
        progress.throw_if_cancelled();
        measure_batch(queries[query], batch, window, results_of(query));
      }
    }
    for (std::size_t lane = 0; apart.any() && lane < own.size(); ++lane) {
      for (std::size_t query = 0; apart[lane] && query < queries.size(); ++query)
        results_of(query)[lane] = squared_dtw_of_pair(queries[query], own[lane], window, unreachable, progress);
    }
  }
}

}  // namespace rankscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rankscope {

HWY_EXPORT(squared_dtw_kernel);

void squared_dtw(std::span<const Levels> queries, std::span<const Levels> targets, DtwWindow window,
                 std::span<float> squared, const Progress& progress) {
  HWY_DYNAMIC_DISPATCH(squared_dtw_kernel)(queries, targets, window, squared, progress);
}

}  // namespace rankscope
#endif
