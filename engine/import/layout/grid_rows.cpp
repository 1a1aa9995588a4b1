#include "engine/import/layout/grid_rows.h"

#include "engine/import/cells/numbers.h"

namespace rankscope::importing {

std::size_t filled_cells(const Grid& grid, std::size_t row) {
  if (grid.is_in_memory()) return written_cells(grid, row);  // its labels are trimmed already
  std::size_t count = 0;
  for (std::size_t column = 0; column < grid.width(row); ++column) count += !grid.cell(row, column).empty();
  return count;
}

std::size_t written_cells(const Grid& grid, std::size_t row) {
  std::size_t count = 0;
  for (std::size_t column = 0; column < grid.width(row); ++column) count += grid.has_text(row, column);
  return count;
}

std::size_t first_filled_column(const Grid& grid, std::size_t row) {
  std::size_t column = 0;
  while (column < grid.width(row) && grid.cell(row, column).empty()) ++column;
  return column;
}

std::vector<std::string> cleaned_row(const Grid& grid, std::size_t row) {
  std::vector<std::string> cells(grid.width(row));
  for (std::size_t column = 0; column < cells.size(); ++column) cells[column] = clean_text(grid.cell(row, column));
  return cells;
}

std::size_t count_numbers(const Grid& grid, std::size_t row) {
  std::size_t count = 0;
  for (std::size_t column = 0; column < grid.width(row); ++column) {
    const CellKind kind = parse_cell(grid.cell(row, column)).kind;
    count += kind != CellKind::word && kind != CellKind::missing;
  }
  return count;
}

}  // namespace rankscope::importing
