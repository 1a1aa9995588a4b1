#pragma once

#include "engine/core/error.h"
#include "engine/import/layout/plan.h"

namespace rankscope::importing {

// The table cannot be read in the way that was tried. Another way may still work.
struct UnfitLayout : Error {
  using Error::Error;
};

// A plan in the making. Each reading of a table starts from a copy of one that holds what the user chose.
struct PlanDraft {
  Columns& columns;
  const Context& context;
  FreeColumns free;
  Plan plan;
  ColumnList time_candidates;
  bool may_have_steps = true;    // within its rows
  bool file_names_step = false;  // the table is one of several whose files or sheets are named after steps

  PlanDraft(Columns& table_columns, bool is_one_step, const Context& shared);

  const Table& table() const { return columns.table(); }
  RowGroups one_step() const { return {std::vector<std::uint32_t>(table().row_count()), 1}; }
  RowGroups step_groups();
  [[noreturn]] void fail(std::string_view problem) const;

  // Each of these leaves alone what has been chosen already.
  void take_time();
  void take_item(const RowGroups& steps);
  void take_rest_of_key(const RowGroups& steps, bool values_are_anonymous);
  void leave_out(std::size_t column, std::string_view reason);
  // Gives a reason for each column that is left over.
  Plan finish();
};

// These throw UnfitLayout.
Plan plan_long(PlanDraft draft);
Plan plan_transposed(PlanDraft draft);
// `steps` are the columns whose names hold a step. With `takes_all`, every column of numbers is one instead.
Plan plan_wide(PlanDraft draft, StepColumns steps, bool takes_all);

}  // namespace rankscope::importing
