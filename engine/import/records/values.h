#pragma once

#include <vector>

#include "engine/import/layout/plan.h"

namespace rankscope::importing {

// Each metric's values by row and then slot. Cells that are not numbers become holes, with a warning.
std::vector<Metric> read_values(const Columns& columns, const std::vector<MetricColumns>& sources,
                                const Context& context);

}  // namespace rankscope::importing
