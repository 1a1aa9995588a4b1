#pragma once

#include <limits>
#include <map>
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
  std::map<std::size_t, std::string_view> left_out;  // why, for each column that has no role

  // For weighing the plan against others.
  RowCounts rows;
  std::optional<std::size_t> other_item;  // a column that could name the items as well
  bool time_is_guessed = false;           // no name or date speaks for it

  // To be given if this plan is chosen.
  std::vector<std::string> warnings;
  std::vector<std::string> notes;
  std::optional<ColumnNaming> naming;  // of a transposed table whose headers hold a metric too
  bool naming_is_guessed = false;
};

std::vector<ColumnRole> roles_of(const Plan& plan, std::size_t column_count);

}  // namespace rankscope::importing
