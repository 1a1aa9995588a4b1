#pragma once

#include "engine/analysis/kmeans.h"
#include "engine/analysis/sequences.h"

namespace rankscope {

inline constexpr std::uint32_t most_groups = 30;

struct GroupRequest {
  std::uint32_t count = 0;  // 0 to choose from the data
  std::uint64_t seed = 1;
  std::span<const std::uint32_t> splits;  // in turn, the group with each of these numbers becomes two
};

// Items whose sequences are close on the timeline. Groups are ordered by falling size, and none is empty.
struct Groups {
  std::vector<GroupIndex> group_of;  // these two are indexed like the items
  std::vector<float> distance;       // from the group's mean, over the known places
  Rows means;                        // by group; a hole where no member is known
  // By group: its place in the order before any split. The larger half of a split group keeps that.
  std::vector<std::uint32_t> birth;
  double explained = 0;  // the share of the variance that lies between the groups

  std::size_t count() const { return birth.size(); }
};

// Every item must be ranked at some step. There are fewer groups than asked for if fewer sequences differ. The same
// request gives the same bits at any number of threads. Throws Cancelled.
Groups group_items(const Sequences& sequences, std::span<const ItemIndex> items, const GroupRequest& request,
                   Progress& progress);

}  // namespace rankscope
