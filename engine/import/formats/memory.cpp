#include "engine/import/formats/memory.h"

#include <fmt/format.h>

#include "engine/core/error.h"

namespace rankscope::importing {
namespace {

std::size_t length_of(const MemoryColumn& column) {
  return std::visit([](const auto& cells) { return cells.size(); }, column.cells);
}

std::string text_of_cell(const MemoryColumn& column, std::size_t row) {
  const auto* const numbers = std::get_if<std::vector<double>>(&column.cells);
  if (numbers == nullptr) return clean_text(std::get<std::vector<std::string>>(column.cells)[row]);
  return std::isnan((*numbers)[row]) ? "" : typed_number((*numbers)[row]);
}

}  // namespace

Grid read_memory_table(const MemoryTable& table, const Context& context) {
  const std::vector<MemoryColumn>& columns = table.columns;
  Grid grid{.file = clean_text(table.name), .row_noun = "row", .starts_with_header = true};
  if (columns.empty()) throw Error(fmt::format("{} has no columns.", grid.file));
  const std::size_t rows = length_of(columns.front());
  GridWriter writer(grid, context);
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (length_of(columns[column]) != rows) {
      throw Error(fmt::format("In {}, the column \"{}\" has {}, but \"{}\" has {}.", grid.file,
                              excerpt(columns[column].name), counted(length_of(columns[column]), "cell"),
                              excerpt(columns.front().name), rows));
    }
    // A header without any text would be dropped, and the first row taken for it.
    const std::string name = clean_text(columns[column].name);
    writer.put(column, name.empty() ? fmt::format("column {}", column + 1) : name);
  }
  writer.end_row(0);

  context.decide("format", "columns in memory");
  context.progress.begin("Reading", rows);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < columns.size(); ++column)
      writer.put(column, text_of_cell(columns[column], row));
    writer.end_row(row + 1);
    context.progress.advance();
  }
  return grid;
}

}  // namespace rankscope::importing
