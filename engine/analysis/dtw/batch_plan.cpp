#include "engine/analysis/dtw/batch_plan.h"

#include "engine/core/ranges.h"

namespace rankscope {

LaneSet lanes_apart(std::span<const Levels> targets, std::size_t width, DtwWindow window) {
  constexpr std::size_t least_row = 96;  // shorter antidiagonals spend their time on starting and stopping
  const std::size_t few = width / 8;
  LaneSet apart;
  if (targets.back().size() < least_row) return apart;
  const JointExtent joint(targets);
  // A window widens by the difference in length.
  const std::size_t widest = std::min<std::size_t>(
      joint.extent.length(), row_cells(joint.extent.size, window) + joint.extent.size - joint.shortest);
  if (widest >= widest_batched_row || (widest >= least_row && targets.size() <= few)) return apart.set();
  if (row_cells(joint.extent.size, window) < least_row) return apart;
  for (const auto has_zero : {&LiveExtent::starts_with_zero, &LiveExtent::ends_with_zero}) {
    LaneSet odd;
    for (std::size_t lane = 0; lane < targets.size(); ++lane) {
      odd[lane] = !(targets[lane].extent().*has_zero)();
    }
    if (odd.count() <= few && odd.count() < targets.size() / 2) apart |= odd;
  }
  return apart;
}

std::vector<Levels> with_stand_ins(std::span<const Levels> targets, const LaneSet& apart) {
  std::size_t usual = 0;
  while (apart[usual]) ++usual;
  return mapped(indices(targets.size()), [&](std::size_t lane) { return targets[apart[lane] ? usual : lane]; });
}

}  // namespace rankscope
