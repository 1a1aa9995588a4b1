#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/data/grouped.h"

namespace rankscope {

enum class Layout { long_rows, wide, transposed, matches };
enum class Duplicates { first, last, sum, mean };
enum class DateOrder { dmy, mdy };
enum class TieBreak { goal_difference, head_to_head };
// What the header of each column of a transposed table names.
enum class ColumnNaming { item, metric_and_item, item_and_metric };
enum class Aggregates { drop, keep };
enum class Units { convert, ignore };
// `absent`: the zeros before an item's first other value, and after its last, are holes.
enum class Zeros { value, absent };
// Of names that differ only in case, spacing or the form of a quote or dash.
enum class Spellings { distinct, merge };
// `conditions`, such as data sets, have no order.
enum class StepKind { times, conditions };
// The words of the command line, in each enum's order.
inline constexpr std::array<std::string_view, 4> layout_names = {"long", "wide", "transposed", "matches"};
inline constexpr std::array<std::string_view, 4> duplicates_names = {"first", "last", "sum", "mean"};
inline constexpr std::array<std::string_view, 2> date_order_names = {"dmy", "mdy"};
inline constexpr std::array<std::string_view, 2> tiebreak_names = {"goal-difference", "head-to-head"};
inline constexpr std::array<std::string_view, 3> column_naming_names = {"item", "metric-item", "item-metric"};
inline constexpr std::array<std::string_view, 2> aggregates_names = {"drop", "keep"};
inline constexpr std::array<std::string_view, 2> units_names = {"convert", "ignore"};
inline constexpr std::array<std::string_view, 2> step_kind_names = {"times", "conditions"};
inline constexpr std::array<std::string_view, 2> zeros_names = {"value", "absent"};
inline constexpr std::array<std::string_view, 2> spellings_names = {"distinct", "merge"};

enum class ColumnRole {
  item,
  time,
  metric,
  attribute,
  ignored,
  metric_name,  // its cells say which metric the row holds
  step,         // the values of one step, in a wide file
  item_values,  // the values of one item, in a transposed file
  home_team,
  away_team,
  score,
  tie_order,  // of a league that Rankscope exported
};

// Each field that is set overrules what the importer would detect. They mirror the reading options of the command line.
struct ImportOptions {
  std::optional<Layout> layout;
  std::vector<std::string> item_columns;
  std::optional<std::string> time_column;
  std::vector<std::string> metrics;          // become Dataset::default_metrics; the other metrics are still loaded
  std::vector<std::string> lower_is_better;  // metric names, or "all"
  std::vector<std::string> higher_is_better;
  bool ranks = false;
  std::optional<std::string> errors;  // a column that is then not ranked by, unless it is asked for
  std::optional<StepKind> steps_are;
  bool needs_steps = false;             // a table without times has its rows or its columns as conditions
  std::optional<std::string> group_by;  // these two are applied to the dataset once it is read
  std::optional<GroupRule> group_rule;
  std::optional<Duplicates> duplicates;
  std::vector<std::pair<std::string, std::string>> rows;  // (column, value)
  std::vector<std::string> exclude;
  std::map<std::string, ColumnRole> roles;  // by column name: metric, attribute or ignored
  std::optional<ColumnNaming> column_names;
  std::optional<Zeros> zeros;
  std::optional<Spellings> spellings;
  std::optional<Aggregates> aggregates;
  std::optional<Units> units;
  std::vector<std::string> alias_files;
  std::vector<std::string> join_files;

  std::optional<std::array<double, 3>> points;  // for a win, a draw and a loss
  std::optional<TieBreak> tiebreak;

  std::optional<std::string> sheet;
  std::optional<std::size_t> header_line;  // from 1; 0 if the table has no header
  std::optional<std::string> encoding;
  std::optional<char> delimiter;
  std::optional<char> decimal;
  std::optional<DateOrder> dates;

  bool operator==(const ImportOptions&) const = default;
};

}  // namespace rankscope
