#include "engine/import/shapes/shapes.h"

#include "engine/core/parallel_scans.h"

namespace rankscope::importing {
namespace {

// An export starts with `item,step`, and lengthens those names if the data has columns of its own that bear them.
std::optional<Declaration> find_declaration(const Grid& grid) {
  if (!grid.cell(0, 0).starts_with("item") || !grid.cell(0, 1).starts_with("step")) return std::nullopt;
  for (std::size_t column = 2; column < grid.width(0); ++column) {
    if (is_declaration(grid.cell(0, column))) return parse_declaration(grid.cell(0, column), grid.file);
  }
  return std::nullopt;
}

}  // namespace

Table find_table(Grid grid, const Context& context) {
  if (grid.row_count() == 0) refuse("{} is empty.", grid.file);
  const auto is_too_wide = [&, most = context.limits.columns](std::size_t row) { return grid.width(row) > most; };
  if (count_indices(grid.row_count(), is_too_wide) > 0)
    check_limit(context.limits.columns + 1, context.limits.columns, grid.file, "columns");
  for (const std::string& warning : grid.warnings) context.warn(warning);
  std::optional<Declaration> declaration = find_declaration(grid);
  grid.starts_with_header |= declaration.has_value();
  const Header header = find_header(grid, context);
  Table table = start_table(std::move(grid), header, context);
  table.declaration = std::move(declaration);
  if (std::optional<Table> joined = join_stacked_blocks(table, header, context)) return std::move(*joined);
  find_data_rows(table, header.first_data_row, header.exists() ? std::optional(header.names_row) : std::nullopt,
                 context);
  std::optional<Table> lists = read_name_lists(table, context);
  return lists ? std::move(*lists) : std::move(table);
}

}  // namespace rankscope::importing
