#include "engine/import/shapes/shapes.h"

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/import/layout/data_rows.h"
#include "engine/import/shapes/name_lists.h"
#include "engine/import/shapes/stacked_blocks.h"

namespace rankscope::importing {

Table find_table(Grid grid, const Context& context) {
  if (grid.row_count() == 0) throw Error(fmt::format("{} is empty.", grid.file));
  std::size_t widest = 0;
  for (std::size_t row = 0; row < grid.row_count(); ++row) widest = std::max(widest, grid.width(row));
  check_limit(widest, context.limits.columns, grid.file, "columns");
  for (const std::string& warning : grid.warnings) context.warn(warning);
  const Header header = find_header(grid, context);
  Table table = start_table(std::move(grid), header, context);
  if (std::optional<Table> joined = join_stacked_blocks(table, header, context)) return std::move(*joined);
  find_data_rows(table, header.first_data_row, header.exists() ? std::optional(header.names_row) : std::nullopt,
                 context);
  std::optional<Table> lists = read_name_lists(table, context);
  return lists ? std::move(*lists) : std::move(table);
}

}  // namespace rankscope::importing
