#pragma once

#include "engine/model/model.h"

namespace rankscope {

// A step at which the data takes in, or stops taking in, many items at once, or one of the active metrics.
struct CoverageChange {
  StepIndex step = 0;
  StepIndex before = 0;  // the last earlier step with a list
  bool resizes_list = false;
  std::vector<std::uint32_t> started;  // metrics
  std::vector<std::uint32_t> stopped;
};

// Who and what the whole list covers. A change in that moves ranks without any item passing another.
struct Coverage {
  std::vector<CoverageChange> changes;  // in the order of time
  // By step. Two steps with the same number have ranks that can be compared.
  std::vector<std::uint32_t> footing;
  bool has_one_footing = true;
  bool ends_differ = false;  // the last list is far longer or shorter than the first, even if by degrees

  bool changes_at(StepIndex step) const { return std::ranges::binary_search(changes, step, {}, &CoverageChange::step); }
};

std::shared_ptr<const Coverage> coverage_of(Model& model, const RankingOptions& options);

// The item's entry at that step, if it has a rank there.
std::optional<EntryIndex> ranked_entry_at(const Dataset& dataset, const Ranking& ranking, ItemIndex item,
                                          std::int64_t step);

}  // namespace rankscope
