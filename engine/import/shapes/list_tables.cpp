#include "engine/import/shapes/list_tables.h"

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/plan.h"
#include "engine/import/shapes/rearranged_table.h"

namespace rankscope::importing {
namespace {

bool is_empty_place(std::string_view cell) { return parse_cell(cell).kind == CellKind::missing && cell != "NA"; }

// Only if every name has one, since some names end in a number of their own: "Dune (2021)".
bool names_carry_values(const Table& table, const Lists& found) {
  return found.fields.size() == 1 && std::ranges::all_of(found.lists, [&](const NameList& list) {
           for (std::size_t row = 0; row < table.row_count(); ++row) {
             const std::string_view cell = table.cell(row, list.columns.begin()->second);
             if (!is_empty_place(cell) && split_name_and_value(cell).second.empty()) return false;
           }
           return true;
         });
}

// What comes before the fields of a place in the new table: a step and perhaps a rank. One is its list's label, and the
// other its row's.
struct LeadingColumns {
  std::vector<std::string> names;
  std::vector<std::string> row_labels;
  std::size_t source = no_column;  // the shared column that labels the rows
  bool rows_are_steps = false;
};

// The shared columns are left out, except the one that labels the rows.
void count_shared_columns(const Table& table, const Lists& found, const LeadingColumns& leading, CellTally& tally,
                          const Context& context) {
  const std::vector<std::size_t> counts = count_cells_by_column(table);
  std::vector<std::string> unused;
  for (const std::size_t column : found.shared) {
    if (column == leading.source) {
      (leading.rows_are_steps ? tally.steps : tally.values) += counts[column];
    } else if (counts[column] > 0) {
      tally.leave_out("columns beside the lists", counts[column], table.names[column]);
      unused.push_back(table.names[column]);
    }
  }
  tally.holes += counts.back();
  if (!unused.empty())
    context.note("{}: columns beside the lists are left out: {}.", table.grid.file, list_names(unused, 6));
}

Table table_of_lists(const Table& table, const Lists& found, const LeadingColumns& leading, const Context& context) {
  const bool splits_names = names_carry_values(table, found);
  std::vector<std::string> names = joined({leading.names, found.fields});
  if (splits_names) names.emplace_back("value");
  RearrangedTable places(table, names, splits_names ? names.size() : leading.names.size(), context);
  CellTally& tally = places.tally();
  count_shared_columns(table, found, leading, tally, context);
  for (const NameList& list : found.lists) {
    ColumnList moved;
    for (const std::string& field : found.fields)
      moved.push_back(list.columns.contains(field) ? list.columns.at(field) : beyond_row);
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      std::vector<std::string> added = {list.label, leading.row_labels[row]};
      if (leading.rows_are_steps) std::swap(added[0], added[1]);
      added.resize(leading.names.size());
      if (is_empty_place(table.cell(row, moved[0]))) {
        tally.holes += table.grid.has_text(table.rows[row], moved[0]);
        for (const std::size_t column : std::span(moved).subspan(1))
          tally.leave_out("cells beside an empty place", table.grid.has_text(table.rows[row], column));
      } else if (splits_names) {
        const auto [name, value] = split_name_and_value(table.cell(row, moved[0]));
        added.insert(added.end(), {std::string(name), std::string(value)});
        ++tally.names;
        places.add_row(added, table.rows[row], {});
      } else {
        places.add_row(added, table.rows[row], moved);
      }
    }
  }
  return places.finish();
}

// An empty place ties with the one above. Without a column of places, the rows are counted.
std::vector<std::string> ranks_by_row(const Table& table, std::size_t places) {
  std::vector<std::string> ranks;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::string_view given = table.cell(row, places);
    ranks.push_back(places == no_column ? std::to_string(row + 1) : given.empty() ? ranks.back() : std::string(given));
  }
  return ranks;
}

}  // namespace

bool holds_places(const Table& table, std::size_t column) {
  const ParsedCell first = parse_cell(table.cell(0, column));
  const bool is_named = table.is_unnamed[column] || names_rank(table.names[column]) == Hint::strong ||
                        names_row_number(table.names[column]);
  return is_named && (first.kind == CellKind::number || first.kind == CellKind::marked_rank);
}

std::pair<std::string_view, std::string_view> split_name_and_value(std::string_view cell) {
  const std::size_t open = cell.rfind('(');
  if (open == std::string_view::npos || open == 0 || !cell.ends_with(')')) return {cell, ""};
  const std::string_view inside = trim(cell.substr(open + 1, cell.size() - open - 2));
  const ParsedCell value = parse_cell(inside);
  const bool is_year = inside.size() == 4 && value.value >= 1850 && value.value <= 2100;
  if (is_year || (value.kind != CellKind::number && value.kind != CellKind::duration)) return {cell, ""};
  return {trim(cell.substr(0, open)), inside};
}

Table table_of_column_lists(const Table& table, const Lists& found, const Context& context) {
  const std::size_t counter =
      first_where(found.shared, [&](std::size_t column) { return holds_places(table, column); }).value_or(no_column);
  const std::size_t places = table.cell(0, counter) == "0" ? no_column : counter;  // a data frame's index
  // Where the lists have numbers of their own and no places are given, they may be in any order.
  const bool adds_rank = places != no_column || std::ranges::all_of(found.lists[0].columns, [&](const auto& field) {
                           return parse_cell(table.cell(0, field.second)).kind == CellKind::word;
                         });
  LeadingColumns leading{{"step"}, ranks_by_row(table, places), counter};
  if (adds_rank) leading.names.emplace_back("rank");
  context.decide("shape", "a column of names for each step");
  return table_of_lists(table, found, leading, context);
}

Table table_of_parallel_lists(const Table& table, const Lists& found, const Context& context) {
  const std::size_t places =
      !found.shared.empty() && holds_places(table, found.shared[0]) ? found.shared[0] : no_column;
  LeadingColumns leading{{"list"}, ranks_by_row(table, places), places};
  if (places != no_column) leading.names.emplace_back("rank");
  context.decide("shape", fmt::format("{} lists side by side, told apart in the column \"list\"", found.lists.size()));
  return table_of_lists(table, found, leading, context);
}

Table table_of_row_lists(const Table& table, const Lists& found, const Context& context) {
  const std::size_t time = found.shared[0];
  const std::string step = names_time(table.names[time]) == Hint::strong ? table.names[time] : "step";
  LeadingColumns leading{.names = {step, "rank"}, .source = time, .rows_are_steps = true};
  for (std::size_t row = 0; row < table.row_count(); ++row) leading.row_labels.emplace_back(table.cell(row, time));
  context.decide("shape", "a row of names for each step");
  return table_of_lists(table, found, leading, context);
}

}  // namespace rankscope::importing
