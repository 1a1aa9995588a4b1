#pragma once

#include <algorithm>
#include <string>
#include <unordered_map>
#include <vector>

#include "engine/import/cells/text.h"
#include "engine/import/layout/plan.h"

namespace rankscope::importing {

// What the name of a file or sheet says about its place among the others.
struct FileLabel {
  std::string step;    // for a file that holds none: "2020" of the_2020.csv
  std::string source;  // "the"
  bool names_step = false;
  bool is_alone = false;
};

// What is doubtful in a column of numbers. It is said only if the items are ranked by that column.
struct CellDoubt {
  enum class Cause { unread, annotated, separator, units };
  std::string column;
  Cause cause = Cause::unread;
  ReadingQuestion question;  // without choices, it is only the text of a message
  std::size_t cells = 0;     // if the text ends with their number
};

// The margins in a metric's cells, as in "70.2 ± 3.0", become a metric of their own, named as it is with this after it.
inline constexpr std::string_view margin_suffix = " ±";
// Such a metric has no cells of its own to be counted.
inline bool holds_margins(const Metric& metric) { return metric.holds_errors && metric.name.ends_with(margin_suffix); }

// Every layout as one shape: a record says what values an item had at a step. All columns are by record.
struct Records {
  std::string file;  // for messages
  TextColumn item;
  TextColumn step;
  std::vector<std::string> ordered_steps;  // their labels, if the column of steps has an order of its own
  // Records of different series fill different metrics: one series for each source, or for each name in a column of
  // metric names. Without codes, all records are of one series.
  TextColumn series;
  std::map<std::string, std::string> source_of_series;  // empty if the series are different quantities
  std::vector<Metric> metrics;
  std::vector<Metric> band_ends;  // 800 for "601-800", under the name of each metric that has such ranks
  std::vector<TextColumn> attributes;
  std::vector<std::string> name_parts;  // the attributes that complete a name, where it is not enough
  std::string namesake_ids;             // the one that separates a few different items of one name
  TextColumn part;                      // the file, if there are several with the same steps and different items
  std::unordered_map<std::string, std::string> item_labels;  // by name, where there is one: see Dataset::item_labels
  std::vector<CellDoubt> doubts;

  std::size_t size() const { return item.codes.size(); }
};

// Publishers change the case of a header from year to year, so names are compared without it. Null if there is none.
template <typename Column>
const Column* find_column(const std::vector<Column>& columns, const std::string& name) {
  auto found = std::ranges::find(columns, name, &Column::name);
  if (found == columns.end())
    found = std::ranges::find(columns, fold_name(name), [](const Column& column) { return fold_name(column.name); });
  return found == columns.end() ? nullptr : &*found;
}

// Numbers the records by their step and series, within which they are ranked against each other.
RowGroups contests_of(const Records& records);
// Adds the text of each record to its item's name.
void add_name_part(Records& records, const TextColumn& part);

// `label` has the step of a long table without a time column. The table's cells are added to the report's tally.
Records read_records(Columns& columns, const Plan& plan, const FileLabel& label, const Context& context);

// For each metric, '.' or ',': from its own cells, else from the other metrics' cells, else from the delimiter.
// Where no cell settles it, the metric gets a doubt.
std::vector<char> choose_decimal_marks(const Table& table, const std::vector<MetricColumns>& metrics,
                                       std::vector<CellDoubt>& doubts, const Context& context);

CellDoubt doubt_of_units(const std::string& column, const std::vector<std::string>& units, std::string_view file,
                         const Context& context);

// Gives the records each metric's values, by row and then slot, and the doubts about them. Cells that are not numbers
// become holes. Both kinds of cell are counted in `tally`.
void read_values(const Columns& columns, const std::vector<MetricColumns>& sources, Records& records, CellTally& tally,
                 const Context& context);

// These keep the report's tally of cells.

// Adds each cell of a table by its column's role. `numbers` has the values and the unreadable cells that were found in
// the columns of numbers; their other cells are holes. `reasons` says why columns have no role.
void account_for_cells(const Table& table, const std::vector<ColumnRole>& roles,
                       const std::map<std::size_t, std::string_view>& reasons, const CellTally& numbers,
                       const Context& context);

std::size_t count_values(const Records& records, std::size_t record);

// Marks a record for erase_dropped(), by taking its item away.
void drop_record(Records& records, std::size_t record, std::string_view reason, std::string_view example,
                 const Context& context);
void erase_dropped(Records& records);

// Of the items or steps that have no value at all.
void note_empty(const std::vector<std::string>& names, std::string_view noun, const Records& records,
                const Context& context);

}  // namespace rankscope::importing
