
#include "engine/core/large_buffers.h"
#include "engine/core/names.h"
#include "engine/core/task_pool.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/layout/table.h"

namespace rankscope::importing {
namespace {

constexpr std::string_view byte_order_mark = "\ufeff";

// Web tables repeat their header every few rows, and so do files that were joined end to end.
bool repeats_row(const Grid& grid, std::size_t row, std::size_t header_row) {
  const std::size_t surplus = grid.is_in_memory() ? 0 : grid.row_bytes(row) - grid.row_bytes(header_row);
  if (surplus != 0 && surplus != byte_order_mark.size()) return false;
  for (std::size_t column = std::max(grid.width(row), grid.width(header_row)); column-- > 0;) {
    std::string_view cell = grid.cell(row, column);
    take_prefix(cell, byte_order_mark);
    if (cell != grid.cell(header_row, column)) return false;
  }
  return true;
}

// A header that was saved as the first row of data too, under a name for its corner.
bool repeats_years(const Grid& grid, std::size_t row, std::size_t header_row) {
  const auto is_same = [&](std::size_t column) { return grid.cell(row, column) == grid.cell(header_row, column); };
  return grid.width(row) > 3 && has_years(grid, row) && std::ranges::all_of(indices(1, grid.width(row)), is_same);
}

// A quick test: each row starts with two cells, and is not the header again.
bool are_surely_data(const Grid& grid, std::size_t begin, std::size_t end, std::size_t header_row) {
  if (grid.is_in_memory()) return false;
  const std::size_t header_bytes = grid.row_bytes(header_row);
  const std::uint32_t* const rows = grid.row_begin.data();
  for (std::size_t row = begin; row < end; ++row) {
    const std::uint32_t* const cells = grid.cell_begin.data() + rows[row];
    const std::size_t width = rows[row + 1] - rows[row];
    if (width < 2 || cells[1] == cells[0] + 1 || cells[2] == cells[1] + 1) return false;
    if (cells[width] - cells[0] - width - header_bytes <= byte_order_mark.size() && repeats_row(grid, row, header_row))
      return false;
  }
  return true;
}

bool has_number(const Grid& grid, std::size_t row) { return count_numbers(grid, row) > 0; }

// A note, a heading, or an item or a step that has no values.
void leave_out_lone_cells(Table& table, const std::vector<std::uint32_t>& rows, const Context& context) {
  const Grid& grid = table.grid;
  std::vector<std::string> among_data;
  std::vector<std::uint32_t> numbers;
  for (const std::uint32_t row : rows) {
    const std::size_t column = first_filled_column(grid, row);
    const bool is_among_data = row < table.rows.back() || (grid.width(row) == grid.width(table.rows.back()) &&
                                                           grid.row_line[row] == grid.row_line[row - 1] + 1);
    table.leave_out(row, is_among_data ? "cells alone in their rows" : "titles and notes");
    if (column > 0 && has_number(grid, row)) {
      numbers.push_back(row);
    } else if (is_among_data && among_data.size() < 1000) {
      const std::string quoted = in_quotes(grid.cell(row, column));
      if (!contains(among_data, quoted)) among_data.push_back(quoted);
    }
  }
  if (!numbers.empty()) {
    context.warn("{}: a number is alone in its row. Left out: {}.", locate_row(grid, numbers[0]),
                 counted(numbers.size(), "such row"));
  }
  if (!among_data.empty())
    context.note("{}: rows without values are left out: {}.", grid.file, list_names(among_data, 4));
}

// Rows without numbers at the end, if a gap or their length sets them apart from the data.
void drop_notes(Table& table) {
  const Grid& grid = table.grid;
  std::size_t end = table.rows.size();
  for (std::size_t at = end - 1; at > 0 && table.rows.size() - at < 100 && !has_number(grid, table.rows[at]); --at) {
    const std::size_t row = table.rows[at];
    const bool follows_gap = grid.row_line[row] > grid.row_line[table.rows[at - 1]] + 1;
    const bool is_ragged = grid.delimiter != 0 && grid.width(row) != grid.width(table.rows[0]);
    if ((follows_gap || is_ragged) && has_number(grid, table.rows[0])) end = at;
  }
  for (std::size_t at = end; at < table.rows.size(); ++at) table.leave_out(table.rows[at], "titles and notes");
  table.rows.resize(end);
}

// Above a column of dates, rows such as "Country" and "Ticker" describe the items in the header.
void take_descriptions(Table& table) {
  constexpr std::size_t most_rows = 20;
  const auto is_dated = [&](std::size_t row) { return parse_moment(table.cell(row, 0)).value_or(Moment()).is_dated(); };
  std::size_t count = 0;
  while (count < std::min(most_rows, table.row_count()) && !is_dated(count) &&
         parse_cell(table.cell(count, 0)).kind == CellKind::word)
    ++count;
  if (count + 2 > table.row_count() || !is_dated(count) || !is_dated(count + 1) ||
      !is_dated((count + table.row_count()) / 2))
    return;
  for (const std::size_t row : std::span(table.rows).first(count)) {
    table.descriptions.push_back(row);
    table.tally.attributes += written_cells(table.grid, row);
  }
  table.rows.erase(table.rows.begin(), table.rows.begin() + static_cast<std::ptrdiff_t>(count));
}

// A row such as ",(m),(kg)" below the header.
void drop_units(Table& table) {
  if (table.row_count() < 2 || has_number(table.grid, table.rows[0]) || !has_number(table.grid, table.rows[1])) return;
  for (std::size_t column = 0; column < table.column_count(); ++column) {
    if (parse_cell(table.cell(0, column)).kind != CellKind::word) continue;
    if (parse_cell(table.cell(1, column)).kind == CellKind::word && !table.cell(0, column).starts_with('(')) return;
  }
  table.leave_out(table.rows[0], "units");
  table.rows.erase(table.rows.begin());
}

}  // namespace

void find_data_rows(Table& table, std::size_t first_row, std::optional<std::size_t> header_row,
                    const Context& context) {
  const Grid& grid = table.grid;
  std::vector<std::uint32_t> lone_rows;
  reserve_large(table.rows, grid.row_count());
  // A repeated header would have made text of every column.
  const bool may_repeat = header_row && std::ranges::none_of(grid.in_memory, &MemoryCells::holds_numbers);
  const std::size_t header = header_row.value_or(0);
  const auto is_header = [&](std::size_t row) {
    return may_repeat && (row == first_row ? repeats_years(grid, row, header) : repeats_row(grid, row, header));
  };
  const auto is_lone = [&](std::size_t row) { return !has_two_cells(grid, row) && table.column_count() >= 2; };
  // Most stretches hold nothing but data, which all threads can find out.
  constexpr std::size_t stretch = 16'384;
  const std::size_t count = grid.row_count() - std::min(first_row, grid.row_count());
  std::vector<char> has_others(chunk_count(count, stretch));
  for_each_chunk(count, stretch, [&](std::size_t begin, std::size_t end) {
    has_others[begin / stretch] =
        static_cast<char>(begin == 0 || !are_surely_data(grid, first_row + begin, first_row + end, header));
  });
  for (std::size_t begin = 0; begin < count; begin += stretch) {
    const auto rows = indices(first_row + begin, first_row + std::min(count, begin + stretch));
    if (has_others[begin / stretch] == 0) {
      table.rows.resize(table.rows.size() + rows.size());
      std::iota(table.rows.end() - std::ssize(rows), table.rows.end(), static_cast<std::uint32_t>(rows.front()));
      continue;
    }
    for (const std::size_t row : rows) {
      if (is_header(row)) {
        table.tally.headers += written_cells(grid, row);
      } else {
        (is_lone(row) ? lone_rows : table.rows).push_back(row);
      }
    }
  }
  if (table.rows.empty()) refuse("{} has a header but no rows of data.", grid.file);
  check_limit(table.row_count() * table.column_count(), context.limits.cells, grid.file, "cells");
  leave_out_lone_cells(table, lone_rows, context);
  if (table.declaration) return;
  drop_notes(table);
  drop_units(table);
  const bool has_item_in_corner = is_own_format(table) || table.added_columns > 0 ||
                                  context.options.layout.value_or(Layout::transposed) != Layout::transposed;
  if (!has_item_in_corner) take_descriptions(table);
}

}  // namespace rankscope::importing
