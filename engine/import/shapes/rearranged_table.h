#pragma once

#include <limits>
#include <span>

#include "engine/import/layout/table.h"

namespace rankscope::importing {

// A column beyond the end of any row.
inline constexpr std::size_t beyond_row = std::numeric_limits<std::uint32_t>::max();

// Builds a table from the cells of another. Its rows keep their lines, so messages still point into the file.
class RearrangedTable {
 public:
  // The first `added_columns` of the names are for cells that the source has once for many rows, or not at all.
  RearrangedTable(const Table& source, std::vector<std::string> names, std::size_t added_columns,
                  const Context& context);

  // Where the caller counts the source's cells that it does not move.
  CellTally& tally() { return tally_; }

  // `moved` has, for each further column, the source's column that fills it, or one beyond the row's end.
  void add_row(std::span<const std::string> added, std::size_t grid_row, std::span<const std::size_t> moved);
  Table finish();

 private:
  const Table& source_;
  const Context& context_;
  std::vector<std::string> names_;
  std::size_t added_columns_;
  CellTally tally_;
  Grid grid_;
  GridWriter writer_;
};

}  // namespace rankscope::importing
