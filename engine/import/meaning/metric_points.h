#pragma once

#include "engine/import/cells/vocabulary.h"
#include "engine/import/records/assemble.h"

namespace rankscope::importing {

// What speaks for and against ranking by one metric.
struct MetricVerdict {
  double points = 0;
  Hint as_rank = Hint::none;  // strong for the overall rank
  bool may_be_ranks = false;  // or points, and nothing says which
  bool is_measure = true;     // and no code, year, coordinate or error margin
};

// By metric. The points are those of MetricPoints.
std::vector<MetricVerdict> judge_metrics(const Assembly& assembly, const Context& context);

// For times in a race, and names such as error, loss or mortality. The title speaks for values that have no name.
bool is_better_when_lower(const Metric& metric, const MetricOrigin& origin, std::string_view title);

}  // namespace rankscope::importing
