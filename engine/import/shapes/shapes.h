#pragma once

#include "engine/import/layout/table.h"

namespace rankscope::importing {

// The table in a grid. Blocks below or beside one another, and lists of names, are rearranged into one table with a row
// for each item and step, so that everything after this knows three layouts only. Throws if there are no data rows.
Table find_table(Grid grid, const Context& context);

// Blocks of rows below one another, each under a heading or a header of its own, as one table whose first column says
// which block a row is from. Nothing if the grid is not made of such blocks. `table` has no rows yet.
std::optional<Table> join_stacked_blocks(const Table& table, const Header& header, const Context& context);

// A table whose cells are names from first to last, down a column or along a row for each step, as one with a row for
// each name and step. Further columns of each step, such as its points, come along. Nothing for any other table.
std::optional<Table> read_name_lists(const Table& table, const Context& context);

}  // namespace rankscope::importing
