#pragma once

#include "engine/import/readings/plan_draft.h"

namespace rankscope::importing {

// Scores whole plans for one table, from 0 to 1. A score is the product of how much the steps form a sequence, the
// items have names and recur, the rows are distinct, and the numbers are used. docs/readings.md explains them to users.
class PlanScores {
 public:
  // `named_steps` are the columns whose names hold a step.
  PlanScores(const PlanDraft& start, const StepColumns& named_steps);

  double of(const Plan& plan) const;
  // From 0, where no item has a second step, to 1.
  double recurrence(const Plan& plan) const;

 private:
  double strength_of_headers(const StepColumns& steps) const;
  double strength_of_time_column(const Plan& plan) const;
  double strength_of_matrix(const Plan& plan) const;
  double quality_of_names(const Plan& plan) const;
  double share_of_numbers(std::size_t columns) const;
  bool has_wanted_metrics(const Plan& plan) const;

  double of_long(const Plan& plan) const;
  double of_wide(const Plan& plan) const;
  double of_transposed(const Plan& plan) const;

  const PlanDraft& start_;
  Columns& columns_;
  std::size_t number_columns_;
  double header_strength_;
  double without_headers_;  // what is left for a plan that does not take the headers for steps
};

}  // namespace rankscope::importing
