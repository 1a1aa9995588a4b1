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

// Writes the rows of the new table: a step, perhaps a rank, and the fields of one place in one list.
class ListWriter {
 public:
  // `leading` names the step's column, and the rank's if there is one.
  ListWriter(const Table& table, const Lists& found, const std::vector<std::string>& leading, const Context& context)
      : table_(table),
        found_(found),
        context_(context),
        splits_names_(names_carry_values(table, found)),
        lists_(table, column_names(leading), leading.size() + (splits_names_ ? 2 : 0), context) {}

  // The shared column `used` is counted as `kind`, and the others are left out.
  void count_shared_columns(std::size_t used, std::size_t CellTally::* kind) {
    CellTally& tally = lists_.tally();
    const std::vector<std::size_t> counts = count_cells_by_column(table_);
    std::vector<std::string> unused;
    for (const std::size_t column : found_.shared) {
      if (column == used) {
        tally.*kind += counts[column];
      } else if (counts[column] > 0) {
        tally.leave_out("columns beside the lists", counts[column], table_.names[column]);
        unused.push_back(table_.names[column]);
      }
    }
    tally.holes += counts.back();
    if (!unused.empty())
      context_.note(
          fmt::format("{}: columns beside the lists are left out: {}.", table_.grid.file, list_names(unused, 6)));
  }

  // `leading_cells` gives the step and the rank from a list and a row.
  template <typename Leading>
  Table write(Leading leading_cells) {
    constexpr std::size_t nowhere = std::numeric_limits<std::uint32_t>::max();
    for (const NameList& list : found_.lists) {
      ColumnList moved;
      for (const std::string& field : found_.fields)
        moved.push_back(list.columns.contains(field) ? list.columns.at(field) : nowhere);
      for (std::size_t row = 0; row < table_.row_count(); ++row) write_place(leading_cells(list, row), row, moved);
    }
    return lists_.finish();
  }

 private:
  std::vector<std::string> column_names(std::vector<std::string> names) const {
    names.insert(names.end(), found_.fields.begin(), found_.fields.end());
    if (splits_names_) names.emplace_back("value");
    return names;
  }

  void write_place(std::vector<std::string> added, std::size_t row, const ColumnList& moved) {
    const std::size_t grid_row = table_.rows[row];
    CellTally& tally = lists_.tally();
    if (is_empty_place(table_.cell(row, moved[0]))) {
      tally.holes += table_.grid.has_text(grid_row, moved[0]);
      for (const std::size_t column : std::span(moved).subspan(1))
        tally.leave_out("cells beside an empty place", table_.grid.has_text(grid_row, column));
    } else if (splits_names_) {
      const auto [name, value] = split_name_and_value(table_.cell(row, moved[0]));
      added.insert(added.end(), {std::string(name), std::string(value)});
      ++tally.names;
      lists_.add_row(added, grid_row, {});
    } else {
      lists_.add_row(added, grid_row, moved);
    }
  }

  const Table& table_;
  const Lists& found_;
  const Context& context_;
  bool splits_names_;
  RearrangedTable lists_;
};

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
  const auto column =
      std::ranges::find_if(found.shared, [&](std::size_t shared) { return holds_places(table, shared); });
  const std::size_t counter = column == found.shared.end() ? no_column : *column;
  const std::size_t places = table.cell(0, counter) == "0" ? no_column : counter;  // a data frame's index
  // Where the lists have numbers of their own and no places are given, they may be in any order.
  const bool adds_rank = places != no_column || std::ranges::all_of(found.lists[0].columns, [&](const auto& field) {
                           return parse_cell(table.cell(0, field.second)).kind == CellKind::word;
                         });
  const auto leading = [&](const std::string& step, const std::string& rank) {
    return adds_rank ? std::vector{step, rank} : std::vector{step};
  };
  ListWriter writer(table, found, leading("step", "rank"), context);
  writer.count_shared_columns(counter, &CellTally::values);
  context.decide("shape", "a column of names for each step");
  const std::vector<std::string> ranks = ranks_by_row(table, places);
  return writer.write([&](const NameList& list, std::size_t row) { return leading(list.label, ranks[row]); });
}

Table table_of_parallel_lists(const Table& table, const Lists& found, const Context& context) {
  const std::size_t places =
      !found.shared.empty() && holds_places(table, found.shared[0]) ? found.shared[0] : no_column;
  const auto leading = [&](const std::string& list, const std::string& rank) {
    return places != no_column ? std::vector{list, rank} : std::vector{list};
  };
  ListWriter writer(table, found, leading("list", "rank"), context);
  writer.count_shared_columns(places, &CellTally::values);
  context.decide("shape", fmt::format("{} lists side by side, told apart in the column \"list\"", found.lists.size()));
  const std::vector<std::string> ranks = ranks_by_row(table, places);
  return writer.write([&](const NameList& list, std::size_t row) { return leading(list.label, ranks[row]); });
}

Table table_of_row_lists(const Table& table, const Lists& found, const Context& context) {
  const std::size_t time = found.shared[0];
  ListWriter writer(table, found, {names_time(table.names[time]) == Hint::strong ? table.names[time] : "step", "rank"},
                    context);
  writer.count_shared_columns(time, &CellTally::steps);
  context.decide("shape", "a row of names for each step");
  return writer.write([&](const NameList& list, std::size_t row) {
    return std::vector{std::string(table.cell(row, time)), list.label};
  });
}

}  // namespace rankscope::importing
