#include "engine/import/layout/table.h"

#include <algorithm>
#include <map>
#include <mutex>
#include <span>
#include <unordered_map>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/core/parallel_scans.h"
#include "engine/import/cells/numbers.h"

namespace rankscope::importing {
namespace {

void name_columns(Table& table, std::vector<std::string> names) {
  std::unordered_map<std::string, std::size_t> uses;
  for (std::string& name : names) {
    table.is_unnamed.push_back(name.empty());
    if (name.empty()) name = fmt::format("column {}", table.names.size() + 1);
    std::string distinct = name;
    std::size_t& count = uses[name];
    if (++count > 1) {
      while (!uses.emplace(distinct = fmt::format("{} ({})", name, count), 1).second) ++count;
    }
    table.is_repeat.push_back(distinct != name);
    table.names.push_back(std::move(distinct));
  }
}

std::size_t count_written_cells(const Grid& grid) {
  if (grid.is_in_memory()) {
    std::size_t count = written_cells(grid, 0);
    for (const auto& column : grid.in_memory) count += column->count_cells();
    return count;
  }
  const std::uint32_t* const begins = grid.cell_begin.data();
  return count_indices(grid.cell_begin.size() - 1,
                       [=](std::size_t cell) { return begins[cell] + 1 != begins[cell + 1]; });
}

bool has_even_rows(const Table& table) {
  const auto is_uneven = [&, width = table.column_count()](std::size_t row) {
    return table.grid.width(table.rows[row]) != width;
  };
  return count_indices(table.row_count(), is_uneven) == 0;
}

// A title may hold a year or a date. Several other numbers mean that the header was found too low.
void leave_out_titles(Table& table, std::size_t end, const Context& context) {
  const Grid& grid = table.grid;
  bool has_warned = context.options.header_line.has_value();
  for (std::size_t row = 0; row < end; ++row) {
    table.leave_out(row, "titles and notes");
    if (has_warned || count_numbers(grid, row) < 2) continue;
    has_warned = true;
    context.warn(
        "{}: these numbers are above the header, and are left out. To put the header elsewhere, use "
        "--header with its {}, or --header none.",
        locate_row(grid, row), grid.row_noun);
  }
}

}  // namespace

std::string Table::quote_cell(std::size_t row, std::size_t column) const {
  return fmt::format("{}, column \"{}\": \"{}\"", locate(row), names[column], excerpt(cell(row, column)));
}

void Table::leave_out(std::size_t grid_row, std::string_view reason) {
  tally.leave_out(reason, own_cells(grid_row), excerpt(grid.cell(grid_row, first_filled_column(grid, grid_row))));
}

std::vector<std::size_t> count_cells_by_column(const Table& table) {
  std::vector<std::size_t> counts(table.column_count() + 1);
  if (table.grid.is_in_memory()) {
    const bool is_full = table.tally.total == table.grid.row_count() * table.column_count();
    for (std::size_t column = 0; column < table.column_count(); ++column) {
      const auto has_cell = [&](std::uint32_t row) { return table.grid.has_cell_in_memory(row, column); };
      counts[column] = is_full ? table.row_count() : std::ranges::count_if(table.rows, has_cell);
    }
    return counts;
  }
  const bool has_no_empty_cell = table.added_columns == 0 && table.tally.total == table.grid.cell_begin.size() - 1;
  if (has_no_empty_cell && has_even_rows(table)) {
    std::fill_n(counts.begin(), table.column_count(), table.row_count());
    return counts;
  }
  std::mutex mutex;
  for_each_chunk(table.row_count(), 1 + 8 * scan_chunk / table.column_count(), [&](std::size_t begin, std::size_t end) {
    std::vector<std::size_t> own(counts.size());
    for (const std::uint32_t row : std::span(table.rows).subspan(begin, end - begin)) {
      for (std::size_t column = 0; column < table.grid.width(row); ++column)
        own[std::min(column, own.size() - 1)] += table.grid.cell_bytes(table.grid.row_begin[row] + column) > 0;
    }
    const std::lock_guard lock(mutex);
    std::ranges::transform(counts, own, counts.begin(), std::plus());
  });
  return counts;
}

bool is_own_format(const Table& table) {
  return table.declaration || (table.column_count() > 2 && table.names[0] == "item" && table.names[1] == "step");
}

Table start_table(Grid grid, const Header& header, const Context& context) {
  Table table{.grid = std::move(grid), .groups = header.groups, .has_header = header.exists()};
  if (table.grid.title.empty()) table.grid.title = header.title;
  std::vector<std::string> names = header.names;
  // A workbook stores no empty cells, so columns at the right may have data but no cell in the header.
  for (std::size_t row = header.first_data_row; table.grid.delimiter == 0 && row < table.grid.row_count(); ++row) {
    if (table.grid.width(row) > names.size()) names.resize(table.grid.width(row));
  }
  table.groups.resize(names.size());
  name_columns(table, std::move(names));
  table.tally.total = count_written_cells(table.grid);
  leave_out_titles(table, header.first_row, context);
  for (std::size_t row = header.first_row; row < header.first_data_row; ++row)
    table.tally.headers += written_cells(table.grid, row);
  return table;
}

void filter_rows(Table& table, const Context& context) {
  std::map<std::size_t, std::vector<std::string>> wanted;  // values for one column are alternatives
  for (const auto& [name, value] : context.options.rows) {
    // Lists that no column of the file tells apart have one of these names.
    if (is_one_of(name, "season list") && !find_name(table.names, name)) continue;
    wanted[require_name(table.names, name, "column", "--rows")].push_back(clean_text(value));
  }
  for (const auto& [column, values] : wanted) {
    std::unordered_map<std::string_view, bool> is_wanted;
    std::vector<std::uint32_t> kept;
    std::size_t dropped = 0;
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      const auto [known, is_new] = is_wanted.try_emplace(table.cell(row, column));
      if (is_new) {
        const std::string text = clean_text(known->first);
        const std::optional<double> number = parse_plain_number(text);
        known->second = std::ranges::any_of(values, [&](const std::string& value) {
          return value == text || (number && number == parse_plain_number(value));
        });
      }
      if (known->second) {
        kept.push_back(table.rows[row]);
      } else {
        dropped += table.own_cells(table.rows[row]);
      }
    }
    auto present = mapped(is_wanted, [](const auto& entry) { return clean_text(entry.first); });
    ListChoice choice{table.names[column], sorted_distinct(std::move(present)), values[0]};
    if (kept.empty()) {
      refuse("--rows: no row of {} has {}={}. There are: {}", table.grid.file, choice.column, values[0],
             list_names(mapped(choice.values, excerpt)));
    }
    if (!contains(context.report.lists, choice.column, &ListChoice::column))
      context.report.lists.push_back(std::move(choice));
    table.tally.leave_out("rows that --rows drops", dropped);
    table.rows = std::move(kept);
  }
}

void require_aligned_rows(const Table& table) {
  if (has_even_rows(table)) return;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::size_t width = table.grid.width(table.rows[row]);
    for (std::size_t column = table.column_count(); column < width; ++column) {
      if (table.cell(row, column).empty()) continue;
      refuse(
          "{}: {} cells, but the header has {}. Put quotes around cells that hold the delimiter, or use --delimiter.",
          table.locate(row), width, table.column_count());
    }
  }
}

}  // namespace rankscope::importing
