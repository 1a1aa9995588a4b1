#pragma once

#include "engine/analysis/grouping/name_fitting.h"
#include "engine/analysis/sequences.h"

namespace rankscope {

inline constexpr std::uint32_t most_groups = 30;  // more panels than this cannot be read on one page

// Divides items into groups whose sequences are close on the timeline. Every item must be ranked at some step. The same
// request gives the same bits at any number of threads. Its functions throw Cancelled.
class GroupFinder {
 public:
  // Without a `test`, the groups are those of plain k-means.
  GroupFinder(const Sequences& sequences, NameTest test, TaskPool& pool, const Progress& progress)
      : sequences_(sequences), test_(std::move(test)), pool_(pool), progress_(progress) {}

  // The number of groups after which one more explains little.
  std::size_t useful_count(std::span<const ItemIndex> items) const;
  // By falling size, and none is empty. There are fewer than asked for if fewer sequences differ.
  std::vector<Members> divide(std::span<const ItemIndex> items, std::size_t count) const;
  // The larger half keeps the group's place, and the other comes last. Returns false, and changes nothing, if the
  // members are all alike.
  bool split(std::vector<Members>& groups, std::size_t index) const;

 private:
  std::vector<Members> search(std::span<const ItemIndex> items, std::size_t count) const;

  const Sequences& sequences_;
  NameTest test_;
  TaskPool& pool_;
  const Progress& progress_;
};

struct GroupMeasures {
  Rows means;            // by group; a hole where no member is known
  double explained = 0;  // the share of the variance that lies between the groups
};

// On the whole timeline and in double precision, whatever the search saw of it. It sets each member's distance from its
// group's mean.
GroupMeasures measure_groups(const Sequences& sequences, std::span<const Members> groups, TaskPool& pool,
                             std::span<float> distance_by_item);

}  // namespace rankscope
