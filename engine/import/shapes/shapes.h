#pragma once

#include "engine/import/layout/table.h"

namespace rankscope::importing {

// The table in a grid. Blocks below or beside one another, and lists of names, are rearranged into one table with a row
// for each item and step, so that everything after this knows three layouts only. Throws if there are no data rows.
Table find_table(Grid grid, const Context& context);

}  // namespace rankscope::importing
