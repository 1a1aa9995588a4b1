#pragma once

#include <string>
#include <vector>

#include "engine/core/ranges.h"
#include "engine/import/formats/grid.h"

// Questions about one row of a grid.
namespace rankscope::importing {

// `scores.csv, line 7`
std::string locate_row(const Grid& grid, std::size_t row);

// Those with more than blanks.
std::size_t filled_cells(const Grid& grid, std::size_t row);
// Those with any text, which is quicker to count. A CellTally counts these.
std::size_t written_cells(const Grid& grid, std::size_t row, std::size_t first_column = 0);

inline bool has_two_cells(const Grid& grid, std::size_t row) {
  return (grid.has_text(row, 0) && grid.has_text(row, 1)) || filled_cells(grid, row) >= 2;
}

// The row's width if it has none.
std::size_t first_filled_column(const Grid& grid, std::size_t row);
std::vector<std::string> cleaned_row(const Grid& grid, std::size_t row);
// Durations and ranks count too.
std::size_t count_numbers(const Grid& grid, std::size_t row);

// A header holds numbers only as steps. These tell such a row from a row of values.

bool has_years(const Grid& grid, std::size_t row);

// It has no numbers, or only years, or a rising count.
bool could_be_header(const Grid& grid, std::size_t row);

enum class FirstRow { header, doubtful_header, data };

// Compares the first row of a table with those below it.
FirstRow judge_first_row(const Grid& grid, std::size_t row);

}  // namespace rankscope::importing
