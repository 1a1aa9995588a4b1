#pragma once

#include "engine/import/layout/plan.h"

namespace rankscope::importing {

// The column among `candidates` that most likely names the items, given each row's step.
std::size_t choose_item_column(Columns& columns, const ColumnList& candidates, const RowGroups& steps);

// Where an item has several rows at a step, looks among `candidates` for columns that explain why: the metric's name,
// or more of the item's name. Rows that stay unexplained, such as a traded player's, are duplicates.
void explain_repeats(Columns& columns, ColumnList candidates, const RowGroups& steps, bool values_are_anonymous,
                     const ImportOptions& options, RowKey& key);

}  // namespace rankscope::importing
