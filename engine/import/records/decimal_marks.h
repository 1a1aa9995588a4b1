#pragma once

#include <vector>

#include "engine/import/layout/plan.h"

namespace rankscope::importing {

// For each metric, '.' or ',': from its own cells, else from the other metrics' cells, else from the delimiter.
// Throws where the delimiter and the cells point different ways.
std::vector<char> choose_decimal_marks(const Table& table, const std::vector<MetricColumns>& metrics,
                                       const Context& context);

}  // namespace rankscope::importing
