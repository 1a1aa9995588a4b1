#pragma once

#include "engine/analysis/grouping/name_fitting.h"
#include "engine/analysis/sequences.h"

namespace rankscope {

// k-means finds groups in anything. These say whether to believe them. Each throws Cancelled.

struct HeldOut {
  double explained = 0;  // of the variance at the even places, by groups that were made from the odd ones
  bool beats_chance = false;
  bool is_testable = false;  // there is some variance at the even places
};

HeldOut test_held_out(const Sequences& sequences, std::span<const ItemIndex> items, std::size_t count, TaskPool& pool,
                      const Progress& progress);

// By group: its mean Jaccard overlap with the most similar group of each resample (Hennig, 2007).
std::vector<double> measure_stability(const Sequences& sequences, std::span<const Members> groups, const NameTest& test,
                                      std::uint64_t seed, TaskPool& pool, const Progress& progress);

}  // namespace rankscope
