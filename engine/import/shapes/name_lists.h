#pragma once

#include "engine/import/layout/table.h"

namespace rankscope::importing {

// A table whose cells are names from first to last, down a column or along a row for each step, as one with a row for
// each name and step. Further columns of each step, such as its points, come along. Nothing for any other table.
std::optional<Table> read_name_lists(const Table& table, const Context& context);

}  // namespace rankscope::importing
