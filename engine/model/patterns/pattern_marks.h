#pragma once

#include "engine/analysis/grouping/name_fitting.h"
#include "engine/state/chart_options.h"

namespace rankscope {

PatternMark mark_of(const Members& group);

// The share of the mark's items that the group has, or of the group that they make up if that is less.
double overlap_of(const PatternMark& mark, const Members& group);

// The one of these that the mark stands for, if any: most of its old members must be in it, and be most of it.
template <typename Groups, typename Projection = std::identity>
std::optional<std::size_t> find_marked(const PatternMark& mark, const Groups& groups, Projection members_of = {}) {
  constexpr double least_overlap = 0.6;  // over half, so that at most one group has it
  const auto found = std::ranges::find_if(
      groups, [&](const Members& group) { return overlap_of(mark, group) >= least_overlap; }, members_of);
  return found == groups.end() ? std::nullopt : std::optional<std::size_t>(found - groups.begin());
}

}  // namespace rankscope
