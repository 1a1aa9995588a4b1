#pragma once

#include "engine/import/readings/plan_draft.h"

namespace rankscope::importing {

// Scores plans for one table, from 0 to 1, by the LayoutFactors that apply to them.
class PlanScores {
 public:
  // `named_steps` are the columns whose names hold a step.
  PlanScores(const PlanDraft& start, const StepColumns& named_steps);

  double of(const Plan& plan) const;
  // What a plan with these columns of time can score at most. It is much quicker to find than the plan.
  double of_steps(Layout layout, const ColumnList& time) const;

 private:
  double strength_of_headers(const StepColumns& steps) const;
  double strength_of_time_column(Layout layout, std::size_t column) const;
  double quality_of_names(const Plan& plan) const;
  double distinctness(std::size_t distinct_rows) const;
  double fit_of_long(const Plan& plan) const;
  double fit_of_wide(const Plan& plan) const;
  double fit_of_transposed(const Plan& plan) const;

  const PlanDraft& start_;
  Columns& columns_;
  const LayoutFactors& factors_;
  std::size_t number_columns_;
  bool are_polls_;
  double header_strength_;
  double without_headers_;  // what is left for a plan that does not take the headers for steps
};

}  // namespace rankscope::importing
