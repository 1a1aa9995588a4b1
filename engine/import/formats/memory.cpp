#include "engine/import/formats/memory.h"

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/large_buffers.h"

namespace rankscope::importing {
namespace {

void require_equal_lengths(const MemoryColumns& columns, const std::string& file) {
  const MemoryCells& first = *columns.front();
  for (const auto& column : columns) {
    if (column->size() == first.size()) continue;
    throw Error(fmt::format("In {}, the column \"{}\" has {}, but \"{}\" has {}.", file, excerpt(column->name()),
                            counted(column->size(), "cell"), excerpt(first.name()), first.size()));
  }
}

// As in a sheet, a row ends with its last cell, and one without any is left out.
void index_rows(const MemoryColumns& columns, Grid& grid) {
  const std::size_t rows = columns.front()->size();
  reserve_large(grid.row_begin, rows + 2);
  reserve_large(grid.row_line, rows + 1);
  grid.row_begin.push_back(columns.size());
  grid.row_line.push_back(0);
  for (std::size_t row = 0; row < rows; ++row) {
    std::size_t width = columns.size();
    while (width > 0 && !columns[width - 1]->has_cell(row)) --width;
    if (width == 0) continue;
    grid.row_begin.push_back(grid.row_begin.back() + width);
    grid.row_line.push_back(row + 1);
  }
}

}  // namespace

Grid read_memory_table(const MemoryTable& table, const Context& context) {
  Grid grid{
      .file = table.name.empty() ? "data" : clean_text(table.name), .row_noun = "row", .starts_with_header = true};
  if (table.columns.empty()) throw Error(fmt::format("{} has no columns.", grid.file));
  check_limit(table.columns.size(), context.limits.columns, grid.file, "columns");
  context.decide("format", "columns in memory");
  context.progress.begin("Reading", table.columns.size());
  for (const MemoryColumn& column : table.columns) {
    context.progress.throw_if_cancelled();
    grid.in_memory.push_back(std::make_shared<const MemoryCells>(column, grid.file));
    context.progress.advance();
  }
  require_equal_lengths(grid.in_memory, grid.file);
  check_limit(grid.in_memory.front()->size() * grid.in_memory.size(), context.limits.cells, grid.file, "cells");
  index_rows(grid.in_memory, grid);
  return grid;
}

}  // namespace rankscope::importing
