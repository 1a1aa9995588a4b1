#pragma once

#include "engine/import/cells/moment_series.h"

namespace rankscope::importing {

// Dates that were saved as numbers: 20140309, 201403, spreadsheet serials, and Unix seconds or milliseconds.
void read_numbers_as_dates(Moments& moments, std::string_view column);

}  // namespace rankscope::importing
