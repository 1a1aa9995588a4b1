#pragma once

#include <bitset>

#include "engine/analysis/dtw/dtw.h"

// Which steps and which targets the DTW kernel measures side by side.
namespace rankscope {

inline constexpr std::size_t most_lanes = 64;  // of a batch, with the widest vectors
using LaneSet = std::bitset<most_lanes>;

struct StepStretch {
  std::size_t begin;
  std::size_t end;

  std::size_t length() const { return end - begin; }
};

// The steps of `own` that decide its distance from `other`, which has the same size. Where both end in zeros, one zero
// stands for the run, and the band does not bind it. The distance is the same to the bit.
inline StepStretch without_spare_zeros(const LiveExtent& own, const LiveExtent& other) {
  return {other.starts_with_zero() && own.starts_with_zero() ? own.begin - 1 : 0,
          other.ends_with_zero() && own.ends_with_zero() ? own.end + 1 : own.size};
}

// What several sequences cover together. If their sizes differ, that is every step of the longest.
struct JointExtent {
  LiveExtent extent;
  std::size_t shortest;

  explicit JointExtent(std::span<const Levels> all) : extent(all[0].extent()), shortest(all[0].size()) {
    for (const Levels each : all) {
      const LiveExtent& own = each.extent();
      extent = {std::max(extent.size, own.size), std::min(extent.begin, own.begin), std::max(extent.end, own.end)};
      shortest = std::min(shortest, each.size());
    }
    if (shortest < extent.size) extent = {extent.size, 0, extent.size};
  }
  bool has_only_size(std::size_t size) const { return shortest == size && extent.size == size; }
};

// Which of a batch's long targets are quicker to measure on their own: all if they would leave most of its `width`
// empty or outgrow the cache, and otherwise the odd ones that would keep the zeros of the others from being skipped.
LaneSet lanes_apart(std::span<const Levels> targets, std::size_t width, DtwWindow window);

// A lane that is measured apart repeats one that is not.
std::vector<Levels> with_stand_ins(std::span<const Levels> targets, const LaneSet& apart);

}  // namespace rankscope
