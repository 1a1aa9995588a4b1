#pragma once

#include "engine/import/layout/columns.h"

namespace rankscope::importing {

// The free columns whose names and cells speak most strongly for holding the step. Often there is one.
ColumnList find_time_candidates(Columns& columns, const ColumnList& free);

// The first few free columns, besides the chosen ones, that anything at all speaks for.
ColumnList find_other_times(Columns& columns, const ColumnList& free, const ColumnList& chosen);

// Of several candidates, the coarsest that still gives each item one row at a step.
std::size_t choose_time_column(Columns& columns, const ColumnList& candidates, const RowGroups& items);

// A column of years followed by the columns that divide them (month and day, quarter or week), or nothing.
ColumnList find_split_date(Columns& columns, const ColumnList& free);

// Each row's step label, from one column or from the parts of a date.
TextColumn read_step_labels(Columns& columns, const ColumnList& time);

}  // namespace rankscope::importing
