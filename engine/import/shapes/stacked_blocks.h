#pragma once

#include "engine/import/layout/table.h"

namespace rankscope::importing {

// Blocks of rows below one another, each under a heading or a header of its own, as one table whose first column says
// which block a row is from. Nothing if the grid is not made of such blocks. `table` has no rows yet.
std::optional<Table> join_stacked_blocks(const Table& table, const Header& header, const Context& context);

}  // namespace rankscope::importing
