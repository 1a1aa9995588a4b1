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
  // Where a steady list lacks items from all its parts for a short while, as a partly reported last year does. The
  // others then rank higher only for that reason.
  std::vector<StepIndex> incomplete_steps;
  bool has_one_footing = true;
  bool ends_differ = false;  // the last list is far longer or shorter than the first, even if by degrees

  bool changes_at(StepIndex step) const { return std::ranges::binary_search(changes, step, {}, &CoverageChange::step); }
  bool is_incomplete(StepIndex step) const { return std::ranges::binary_search(incomplete_steps, step); }
};

std::shared_ptr<const Coverage> coverage_of(Model& model, const RankingOptions& options);

struct SummarisedRanking {
  std::shared_ptr<const Ranking> ranking;
  std::shared_ptr<const Summary> summary;
};

// The ranking as if nothing were ranked at the incomplete steps. It is the model's own if there are none.
SummarisedRanking complete_steps_of(Model& model, const RankingOptions& options);
// " This leaves out 2011, which lists only 40 countries." Empty if no step is incomplete.
std::string describe_incomplete_steps(Model& model, const RankingOptions& options);

}  // namespace rankscope
