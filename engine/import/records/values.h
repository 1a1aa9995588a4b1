#pragma once

#include <vector>

#include "engine/import/records/records.h"

namespace rankscope::importing {

CellDoubt doubt_of_units(const std::string& column, const std::vector<std::string>& units, std::string_view file,
                         const Context& context);

// Gives the records each metric's values, by row and then slot, and the doubts about them. Cells that are not numbers
// become holes. Both kinds of cell are counted in `tally`.
void read_values(const Columns& columns, const std::vector<MetricColumns>& sources, Records& records, CellTally& tally,
                 const Context& context);

}  // namespace rankscope::importing
