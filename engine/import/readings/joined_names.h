#pragma once

#include "engine/import/layout/plan.h"

namespace rankscope::importing {

// For a transposed table whose headers name a metric and an item, as Cases_North does, or as two header rows do: sets
// the plan's metrics and items, and returns true. Throws if --column-names asks for parts that the headers lack.
bool split_joined_names(const Table& table, const ColumnList& columns, const Context& context, Plan& plan);

}  // namespace rankscope::importing
