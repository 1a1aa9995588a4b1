#pragma once

#include "engine/model/model.h"

namespace rankscope {

// One of the two lists that a shift compares.
struct ShiftSide {
  RankingOptions ranking;
  Filters filters;
  StepIndex step = 0;

  bool operator==(const ShiftSide&) const = default;
};

// The two metrics that the view compares: those that it names or, without a range of steps, its two active ones.
std::optional<std::array<ActiveMetric, 2>> compared_metrics(const Dataset& dataset, const ViewState& view);

// Sets the view up for a shift that ends at this step.
void compare_with_step_before(ViewState& view, StepIndex step);

struct ShiftKey {
  ShiftSide from;
  ShiftSide to;
  double alpha = usual_alpha;

  bool compares_metrics() const { return from.ranking != to.ranking; }
  // The step's label, or the metric's name.
  const std::string& name_of(const Dataset& dataset, const ShiftSide& side) const;

  bool operator==(const ShiftKey&) const = default;
};

// A brush speaks of the ranks of `ranking`, so its result stands in for it.
Filters filters_for_other_rankings(Model& model, const RankingOptions& ranking, Filters filters);
// Two metrics at the view's step, or else the start of its range (by default the first step) against its step.
// `filters` make the lists, in place of the view's own.
ShiftKey shift_key(Model& model, const ViewState& view, const Filters& filters);

// An item in one of the two lists. Where the list lacks it, both ranks are 0.
struct ListedAt {
  std::uint32_t rank = 0;  // as the other views show it
  float mid_rank = 0;      // within the list
  bool is_tied = false;
};

struct ShiftRow {
  ItemIndex item = 0;
  ListedAt from;
  ListedAt to;
  int direction = 0;  // 1 if it rose, and −1 if it fell
  double contribution = 0;
};

// See docs/change.md. A measure that is undefined is a hole.
struct Shift {
  std::vector<ShiftRow> rows;  // the largest contribution first, and equal ones in item order
  std::size_t entered = 0;
  std::size_t left = 0;
  std::size_t common = 0;
  double divergence = hole;
  double rbo = hole;
  double kendall = hole;
};

std::shared_ptr<const Shift> shift_of(Model& model, const ShiftKey& key);

}  // namespace rankscope
