#pragma once

#include <vector>

#include "engine/import/records/records.h"

namespace rankscope::importing {

// For each metric, '.' or ',': from its own cells, else from the other metrics' cells, else from the delimiter.
// Where no cell settles it, the metric gets a doubt.
std::vector<char> choose_decimal_marks(const Table& table, const std::vector<MetricColumns>& metrics,
                                       std::vector<CellDoubt>& doubts, const Context& context);

}  // namespace rankscope::importing
