#pragma once

#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/import/layout/columns.h"

namespace rankscope::importing {

// Where one metric's values are. A row has one slot in a long table, one for each step in a wide table, and one for
// each item in a transposed table.
struct MetricColumns {
  std::string name;
  ColumnList by_slot;  // no_column where the metric has none
};

// The columns that tell the rows of one step apart.
struct RowKey {
  ColumnList item;                       // joined with a space; empty if the rows are known by their numbers
  ColumnList parts;                      // attributes that complete the name
  std::optional<std::size_t> namesakes;  // an id that separates different items of one name
  ColumnList series;                     // name the metric
};

struct RowCounts {
  std::size_t entries = 0;   // pairs of a name and a step
  std::size_t distinct = 0;  // rows that the whole key tells apart
};

// What each column of a table means.
struct Plan {
  Layout layout = Layout::long_rows;
  RowKey key;
  ColumnList time;  // a year may be followed by its month, quarter or week; empty if no cell of a row names its step
  std::vector<MetricColumns> metrics;
  std::vector<std::string> slot_names;  // the steps of a wide table, or the items of a transposed one
  ColumnList attributes;
  std::optional<std::size_t> tie_order;
  std::vector<ColumnRole> roles;                     // by column: the same once more
  std::map<std::size_t, std::string_view> left_out;  // why, for each column that has no role

  // For weighing the plan against others.
  RowCounts rows;
  std::optional<std::size_t> other_item;  // a column that could name the items as well
  bool time_is_guessed = false;           // no name or date speaks for it

  // To be given if this plan is chosen.
  std::vector<std::string> warnings;
  std::vector<std::string> notes;
  bool naming_is_guessed = false;  // in a transposed table whose headers hold a metric too
};

// These find the parts of a plan.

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

// The columns of a wide table, by metric and step.
struct StepColumns {
  std::vector<MetricColumns> metrics;  // a name is empty if the headers hold only the step
  std::vector<std::string> steps;
  ColumnList columns;
  bool is_dated = false;
};

// Free columns of numbers whose names hold a step. Dates and years outrank counts.
StepColumns find_step_columns(const Columns& columns, const ColumnList& free, const Context& context);

}  // namespace rankscope::importing
