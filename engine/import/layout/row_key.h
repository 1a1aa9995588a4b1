#pragma once

#include "engine/import/layout/plan.h"

namespace rankscope::importing {

struct ItemChoice {
  std::size_t column = 0;
  std::optional<std::size_t> runner_up;  // if it does nearly as well, and would make other items
};

// The column among `candidates` that most likely names the items, given each row's step.
ItemChoice choose_item_column(Columns& columns, const ColumnList& candidates, const RowGroups& steps,
                              const ItemPoints& points);

// Where an item has several rows at a step, looks among `candidates` for columns that explain why: the metric's name,
// or more of the item's name. Rows that stay unexplained, such as a traded player's, are duplicates.
RowCounts explain_repeats(Columns& columns, ColumnList candidates, const RowGroups& steps, bool values_are_anonymous,
                          const ImportOptions& options, RowKey& key);

}  // namespace rankscope::importing
