#pragma once

#include "engine/analysis/grouping/centre_kernel.h"
#include "engine/analysis/sequences.h"
#include "engine/core/task_pool.h"

namespace rankscope {

// The search for groups sees so many columns.
inline constexpr std::size_t most_searched_columns = 24;

// At most so many of the items, in their order, and always the same ones.
std::vector<ItemIndex> sample_of(std::span<const ItemIndex> items, std::size_t most);

// Sequences as rows for k-means. A long timeline is shortened by pooling runs of places that hold about equal shares of
// the variance, so that the few weeks in which songs differ stay apart while their long empty tail becomes one column.
class Pooling {
 public:
  Pooling(const Sequences& sequences, std::span<const ItemIndex> sample, Places places = Places::all);

  // With at most `most_columns`. Distances between the rows approach those between the sequences, up to one factor.
  Rows rows(std::span<const ItemIndex> items, std::size_t most_columns, TaskPool& pool) const;

 private:
  std::vector<std::uint32_t> run_ends(std::size_t most_columns) const;

  const Sequences& sequences_;
  Places places_;
  std::vector<double> means_;      // by place
  std::vector<double> variation_;  // by place: the sum of the squared differences from the mean
};

}  // namespace rankscope
