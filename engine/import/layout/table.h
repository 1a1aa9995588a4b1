#pragma once

#include <limits>
#include <string>
#include <vector>

#include "engine/import/layout/header.h"

namespace rankscope::importing {

inline constexpr std::size_t no_column = std::numeric_limits<std::size_t>::max();

// The part of a grid that is data: named columns, without titles, notes and totals.
struct Table {
  Grid grid;
  std::vector<std::string> names;         // distinct, and never empty
  std::vector<bool> is_unnamed;           // by column: the name is made up
  std::vector<bool> is_repeat;            // by column: the name has a number added, since an earlier column has it
  std::vector<std::string> groups;        // see Header::groups
  std::vector<std::uint32_t> rows;        // rows of the grid
  std::vector<std::size_t> descriptions;  // rows of the grid, above the data, that say something of each column
  bool has_header = true;
  std::optional<Declaration> declaration;
  // In a table that was rearranged, the leading columns whose cells the file has once for many rows, or not at all.
  std::size_t added_columns = 0;
  // The file's total, and what became of the cells that are not in `rows`.
  CellTally tally;

  std::size_t row_count() const { return rows.size(); }
  std::size_t column_count() const { return names.size(); }
  [[gnu::always_inline]] std::string_view cell(std::size_t row, std::size_t column) const {
    return grid.cell(rows[row], column);
  }

  // Which row of Grid::in_memory it is.
  std::size_t row_in_memory(std::size_t row) const { return grid.row_line[rows[row]] - 1; }

  std::string locate(std::size_t row) const { return locate_row(grid, rows[row]); }
  // `scores.csv, line 7, column "points": "abc"`
  std::string quote_cell(std::size_t row, std::size_t column) const;
  // Those of a row of the grid that the file has.
  std::size_t own_cells(std::size_t grid_row) const { return written_cells(grid, grid_row, added_columns); }
  // Counts a row of the grid that is not in `rows`, or is about to be taken out.
  void leave_out(std::size_t grid_row, std::string_view reason);
};

// Reads a table that is not in memory. As a local variable, it keeps in registers what Table::cell looks up each time.
class CellReader {
 public:
  explicit CellReader(const Table& table)
      : text_(table.grid.text.data()),
        cell_begin_(table.grid.cell_begin.data()),
        row_begin_(table.grid.row_begin.data()),
        rows_(table.rows.data()) {}

  [[gnu::always_inline]] std::string_view untrimmed(std::size_t row, std::size_t column) const {
    const std::size_t index = row_begin_[rows_[row]] + column;
    if (column == no_column || index >= row_begin_[rows_[row] + 1]) return {text_, text_};
    return {text_ + cell_begin_[index], cell_begin_[index + 1] - cell_begin_[index] - 1};
  }
  // How many bytes of the buffer come before the cell's end.
  std::size_t offset_after(std::string_view cell) const { return cell.data() + cell.size() - text_; }

 private:
  const char* text_;
  const std::uint32_t* cell_begin_;
  const std::uint32_t* row_begin_;
  const std::uint32_t* rows_;
};

// A grid with the header's columns and no rows yet. The cells above the data are counted.
Table start_table(Grid grid, const Header& header, const Context& context);

// Fills `rows` from `first_row` on, without repeats of the header, notes, units and descriptions. Throws if none is
// left.
void find_data_rows(Table& table, std::size_t first_row, std::optional<std::size_t> header_row, const Context& context);

// The cells with text in the table's rows. The last count is of the blanks beyond its columns.
std::vector<std::size_t> count_cells_by_column(const Table& table);

// Whether the header starts with `item,step` or has a declaration, as in the files that Rankscope writes.
bool is_own_format(const Table& table);

// Applies --rows, as far as it names columns of the table.
void filter_rows(Table& table, const Context& context);

// Throws if a row has more cells than the header, since its values may have slipped into the wrong columns.
void require_aligned_rows(const Table& table);

}  // namespace rankscope::importing
