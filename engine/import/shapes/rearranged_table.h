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
                  const Context& context)
      : source_(source),
        context_(context),
        names_(std::move(names)),
        added_columns_(added_columns),
        tally_(source.tally),
        grid_{.file = source.grid.file, .row_noun = source.grid.row_noun, .delimiter = source.grid.delimiter},
        writer_(grid_, context) {}

  // Where the caller counts the source's cells that it does not move.
  CellTally& tally() { return tally_; }

  // `moved` has, for each further column, the source's column that fills it, or one beyond the row's end.
  void add_row(std::span<const std::string> added, std::size_t grid_row, std::span<const std::size_t> moved) {
    std::size_t place = 0;
    for (const std::string& text : added) writer_.put(place++, text);
    for (const std::size_t column : moved) {
      const std::string_view text = source_.grid.cell(grid_row, column);
      tally_.holes += text.empty() && source_.grid.has_text(grid_row, column);  // blanks, which are not written
      writer_.put(place++, text);
    }
    writer_.end_row(source_.grid.row_line[grid_row]);
  }

  Table finish() {
    Table table = start_table(std::move(grid_), {.names = names_}, context_);
    table.has_header = source_.has_header;
    table.added_columns = added_columns_;
    table.tally = tally_;
    find_data_rows(table, 0, std::nullopt, context_);
    return table;
  }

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
