#include "engine/import/layout/table.h"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/large_buffers.h"
#include "engine/core/names.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/header.h"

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
    table.names.push_back(std::move(distinct));
  }
}

bool has_two_cells(const Grid& grid, std::size_t row) {
  return (grid.has_text(row, 0) && grid.has_text(row, 1)) || filled_cells(grid, row) >= 2;
}

// Web tables repeat their header every few rows, and so do files that were joined end to end.
bool repeats_row(const Grid& grid, std::size_t row, std::size_t header_row) {
  constexpr std::string_view byte_order_mark = "\ufeff";
  const std::size_t surplus = grid.row_bytes(row) - grid.row_bytes(header_row);
  if (surplus != 0 && surplus != byte_order_mark.size()) return false;
  for (std::size_t column = std::max(grid.width(row), grid.width(header_row)); column-- > 0;) {
    std::string_view cell = grid.cell(row, column);
    take_prefix(cell, byte_order_mark);
    if (cell != grid.cell(header_row, column)) return false;
  }
  return true;
}

bool has_number(const Grid& grid, std::size_t row) {
  for (std::size_t column = 0; column < grid.width(row); ++column) {
    const CellKind kind = parse_cell(grid.cell(row, column)).kind;
    if (kind != CellKind::word && kind != CellKind::missing) return true;
  }
  return false;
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
  table.rows.resize(end);
}

// Ranking a sum among its parts would put it first at every step.
void drop_total(Table& table, const Context& context) {
  if (table.row_count() < 3) return;
  const std::size_t last = table.row_count() - 1;
  for (std::size_t column = 0; column < table.column_count(); ++column) {
    const std::string_view cell = table.cell(last, column);
    if (cell.empty()) continue;
    if (!names_total(cell)) return;
    for (std::size_t row = 0; row < last; ++row) {
      if (table.cell(row, column) == cell) return;
    }
    context.warn(fmt::format("{}: the row \"{}\" is left out.", table.locate(last), excerpt(cell)));
    table.rows.pop_back();
    return;
  }
}

// A row such as ",(m),(kg)" below the header.
void drop_units(Table& table) {
  if (table.row_count() < 2 || has_number(table.grid, table.rows[0])) return;

  for (std::size_t column = 0; column < table.column_count(); ++column) {
    if (parse_cell(table.cell(0, column)).kind != CellKind::word) continue;
    if (parse_cell(table.cell(1, column)).kind == CellKind::word && !table.cell(0, column).starts_with('(')) return;
  }
  table.rows.erase(table.rows.begin());
}

}  // namespace

std::string Table::locate(std::size_t row) const {
  return fmt::format("{}, {} {}", grid.file, grid.row_noun, grid.row_line[rows[row]]);
}

std::string Table::quote_cell(std::size_t row, std::size_t column) const {
  return fmt::format("{}, column \"{}\": \"{}\"", locate(row), names[column], excerpt(cell(row, column)));
}

bool is_own_format(const Table& table) {
  return table.column_count() > 2 && table.names[0] == "item" && table.names[1] == "step";
}

Table find_table(Grid source, const Context& context) {
  Table table{.grid = std::move(source)};
  Grid& grid = table.grid;
  if (grid.row_count() == 0) throw Error(fmt::format("{} is empty.", grid.file));
  for (std::size_t row = 0; row < grid.row_count(); ++row) {
    check_limit(grid.width(row), context.limits.columns, grid.file, "columns");
  }
  Header header = find_header(grid, context);
  if (grid.title.empty()) grid.title = header.title;
  // A workbook stores no empty cells, so columns at the right may have data but no cell in the header.
  for (std::size_t row = header.first_data_row; grid.delimiter == 0 && row < grid.row_count(); ++row) {
    if (grid.width(row) > header.names.size()) header.names.resize(grid.width(row));
  }
  name_columns(table, std::move(header.names));

  reserve_large(table.rows, grid.row_count());
  for (std::size_t row = header.first_data_row; row < grid.row_count(); ++row) {
    const bool is_header = header.first_data_row > 0 && repeats_row(grid, row, header.first_data_row - 1);
    const bool is_data = table.column_count() < 2 || has_two_cells(grid, row);
    if (is_data && (!is_header || row == header.first_data_row)) table.rows.push_back(row);
  }
  if (table.rows.empty()) throw Error(fmt::format("{} has a header but no rows of data.", grid.file));
  check_limit(table.row_count() * table.column_count(), context.limits.cells, grid.file, "cells");
  drop_notes(table);
  drop_units(table);
  if (!is_own_format(table)) drop_total(table, context);
  return table;
}

void filter_rows(Table& table, const Context& context) {
  std::map<std::size_t, std::vector<std::string>> wanted;  // values for one column are alternatives
  for (const auto& [name, value] : context.options.rows) {
    wanted[require_name(table.names, name, "column", "--rows")].push_back(clean_text(value));
  }
  for (const auto& [column, values] : wanted) {
    std::unordered_map<std::string_view, bool> is_wanted;
    std::vector<std::uint32_t> kept;
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      const auto [known, is_new] = is_wanted.try_emplace(table.cell(row, column));
      if (is_new) {
        const std::string text = clean_text(known->first);
        const std::optional<double> number = parse_plain_number(text);
        known->second = std::ranges::any_of(values, [&](const std::string& value) {
          return value == text || (number && number == parse_plain_number(value));
        });
      }
      if (known->second) kept.push_back(table.rows[row]);
    }
    if (kept.empty()) {
      std::set<std::string> present;
      for (const auto& entry : is_wanted) present.insert(excerpt(entry.first));
      throw Error(fmt::format("--rows: no row of {} has {}={}. There are: {}", table.grid.file, table.names[column],
                              values[0], list_names(std::vector(present.begin(), present.end()))));
    }
    table.rows = std::move(kept);
  }
}

void require_aligned_rows(const Table& table) {
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::size_t width = table.grid.width(table.rows[row]);
    for (std::size_t column = table.column_count(); column < width; ++column) {
      if (table.cell(row, column).empty()) continue;
      throw Error(fmt::format(
          "{}: {} cells, but the header has {}. Put quotes around cells that hold the delimiter, or use --delimiter.",
          table.locate(row), width, table.column_count()));
    }
  }
}

}  // namespace rankscope::importing
