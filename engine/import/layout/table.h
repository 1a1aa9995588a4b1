#pragma once

#include <string>
#include <vector>

#include "engine/import/formats/grid.h"

namespace rankscope::importing {

// The part of a grid that is data: named columns, without titles, notes and totals.
struct Table {
  Grid grid;
  std::vector<std::string> names;   // distinct, and never empty
  std::vector<bool> is_unnamed;     // by column: the name is made up
  std::vector<std::uint32_t> rows;  // rows of the grid

  std::size_t row_count() const { return rows.size(); }
  std::size_t column_count() const { return names.size(); }
  [[gnu::always_inline]] std::string_view cell(std::size_t row, std::size_t column) const {
    return grid.cell(rows[row], column);
  }

  // `scores.csv, line 7`
  std::string locate(std::size_t row) const;
  // `scores.csv, line 7, column "points": "abc"`
  std::string quote_cell(std::size_t row, std::size_t column) const;
};

// Throws if the grid has no data rows.
Table find_table(Grid source, const Context& context);

// Whether the header starts with `item,step`, as in the files that Rankscope writes.
bool is_own_format(const Table& table);

// Applies --rows.
void filter_rows(Table& table, const Context& context);

// Throws if a row has more cells than the header, since its values may have slipped into the wrong columns.
void require_aligned_rows(const Table& table);

}  // namespace rankscope::importing
