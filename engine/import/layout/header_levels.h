#pragma once

#include "engine/import/layout/header.h"

namespace rankscope::importing {

// The header that `row` is part of. It may have a row above or below, as when a year stands over "Rank" and "Score",
// and pandas puts the names of the index in a further row.
Header read_header_levels(const Grid& grid, std::size_t row);

}  // namespace rankscope::importing
