#pragma once

#include "engine/model/model.h"
#include "engine/statistics/rank_range.h"

namespace rankscope {

// All that rank intervals depend on. docs/uncertainty.md defines them.
struct IntervalKey {
  RankingOptions ranking;
  IntervalOptions options;  // its kind is errors, weights or metrics
  std::uint64_t seed = 0;

  bool operator==(const IntervalKey&) const = default;
};

// The intervals that a view's options come to, or else why there are none.
struct IntervalChoice {
  std::optional<IntervalKey> key;
  std::string why_none;  // the cause and the way out, without a full stop; empty if none were asked for
};
// Where they are `needed`, IntervalKind::given counts as automatic.
IntervalChoice choose_intervals(const Model& model, const ViewState& view, bool are_needed = false);

// By position. It holds the item's own rank, or is not known.
using StepIntervals = std::vector<RankRange>;

// These two throw Cancelled.
std::shared_ptr<const StepIntervals> intervals_at(Model& model, const IntervalKey& key, StepIndex step,
                                                  Progress& progress);
std::shared_ptr<const std::vector<StepIntervals>> all_intervals(Model& model, const IntervalKey& key,
                                                                Progress& progress);
std::shared_ptr<const StepIntervals> intervals_at(Model& model, const IntervalKey& key, StepIndex step);
std::shared_ptr<const std::vector<StepIntervals>> all_intervals(Model& model, const IntervalKey& key);

// Whether asking for those of the step, or without one for all, would take no more than a frame or two.
bool are_intervals_at_hand(const Model& model, const IntervalKey& key, std::optional<StepIndex> step);

// "2nd to 9th", or "1st" if it is one rank.
std::string describe_range(const RankRange& range);
// "95%"
std::string format_level(double level);
// "simultaneous 95% confidence intervals", or "the middle 95% of 1,000 draws of the metrics".
std::string describe_basis(const IntervalKey& key);

}  // namespace rankscope
