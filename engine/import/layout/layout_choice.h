#pragma once

#include "engine/import/layout/free_columns.h"
#include "engine/import/layout/plan.h"

namespace rankscope::importing {

struct LayoutEvidence {
  Columns& columns;
  const FreeColumns& free;
  const Plan& given;  // the item and time columns that the user chose
  const ColumnList& time_candidates;
  bool file_names_step;
  const Context& context;
};

struct LayoutChoice {
  Layout layout = Layout::long_rows;
  bool times_are_traits = false;  // the candidates are years of birth or the like, not steps
};

// Long, wide or transposed.
LayoutChoice detect_layout(const LayoutEvidence& evidence);

}  // namespace rankscope::importing
