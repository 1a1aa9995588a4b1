#pragma once

#include "engine/import/layout/plan.h"

namespace rankscope::importing {

// The columns of a wide table, by metric and step.
struct StepColumns {
  std::vector<MetricColumns> metrics;  // a name is empty if the headers hold only the step
  std::vector<std::string> steps;
  ColumnList columns;
  bool is_dated = false;
};

// Free columns of numbers whose names hold a step. Dates and years outrank counts.
StepColumns find_step_columns(const Columns& columns, const ColumnList& free, const Context& context);

}  // namespace rankscope::importing
