#pragma once

#include <vector>

#include "engine/import/layout/plan.h"

namespace rankscope::importing {

// Each metric's values by row and then slot. Cells that are not numbers become holes, with a warning. Both kinds of
// cell are counted in `tally`.
std::vector<Metric> read_values(const Columns& columns, const std::vector<MetricColumns>& sources, CellTally& tally,
                                const Context& context);

}  // namespace rankscope::importing
