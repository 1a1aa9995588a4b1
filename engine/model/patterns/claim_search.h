#pragma once

#include "engine/analysis/grouping/name_fitting.h"
#include "engine/model/patterns/traits.h"

namespace rankscope {

// What a name says: up to three claims, in the order of their scales.
struct Description {
  std::vector<Claim> claims;
  double merit = 0;  // high if it is brief, true of most members and of few others
};

// Those that hold together for this share of the group's members, the best first. There is always one. In a large
// group the share is that of a sample.
std::vector<Description> describe_group(const Traits& traits, std::span<const Members> groups, std::size_t group,
                                        double least_share);

// By the best description of each group. The traits must outlive it.
NameTest name_test_for(const Traits& traits);

}  // namespace rankscope
