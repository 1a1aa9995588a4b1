#pragma once

#include "engine/import/layout/table.h"

namespace rankscope::importing {

// Fills `rows` from `first_row` on, without repeats of the header, notes, units and descriptions. Throws if none is
// left.
void find_data_rows(Table& table, std::size_t first_row, std::optional<std::size_t> header_row, const Context& context);

}  // namespace rankscope::importing
