#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "engine/import/layout/columns.h"

namespace rankscope::importing {

inline constexpr std::size_t no_column = std::numeric_limits<std::size_t>::max();

// Where one metric's values are. A row has one slot in a long table, one for each step in a wide table, and one for
// each item in a transposed table.
struct MetricColumns {
  std::string name;
  ColumnList by_slot;  // no_column where the metric has none
};

// The columns that tell the rows of one step apart.
struct RowKey {
  ColumnList item;                       // joined with a space
  std::optional<std::size_t> namesakes;  // an id that separates different items of one name
  ColumnList series;                     // name the metric
};

// What each column of a table means.
struct Plan {
  Layout layout = Layout::long_rows;
  RowKey key;
  ColumnList time;  // a year may be followed by its month, quarter or week; empty if the rows do not hold the step
  std::vector<MetricColumns> metrics;
  std::vector<std::string> slot_names;  // the steps of a wide table, or the items of a transposed one
  ColumnList attributes;
};

// `file_names_step` says that the table is one of several whose file names are steps.
Plan plan_table(Columns& columns, bool file_names_step, const Context& context);

std::vector<ColumnRole> roles_of(const Plan& plan, std::size_t column_count);

}  // namespace rankscope::importing
