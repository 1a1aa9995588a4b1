#include "engine/import/shapes/block_table.h"

#include <numeric>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/shapes/rearranged_table.h"

namespace rankscope::importing {
namespace {

// For each of `names` after the first, the block's column that has it. Names that are new are added.
std::vector<std::size_t> align_block(const Grid& grid, std::size_t header_row, std::vector<std::string>& names,
                                     std::size_t first_width) {
  const std::vector<std::string> own = cleaned_row(grid, header_row);
  const auto is_own = [&](const std::string& name) { return name.empty() || find_name(own, name); };
  constexpr std::size_t nowhere = std::numeric_limits<std::uint32_t>::max();
  std::vector<std::size_t> columns(names.size() - 1, nowhere);
  for (std::size_t column = 0; column < own.size(); ++column) {
    std::optional<std::size_t> place = find_name(std::span(names).subspan(1), own[column]);
    // A column that was renamed, or never named, is known by its place.
    const bool is_in_place = column < first_width && (own[column].empty() || !is_own(names[column + 1]));
    if (!place && is_in_place) place = column;
    if (place && columns[*place] == nowhere) {
      columns[*place] = column;
    } else {
      names.push_back(own[column]);
      columns.push_back(column);
    }
  }
  return columns;
}

// Counts the rows that are not data, as titles unless they are a block's heading or header.
void count_other_rows(const std::vector<Block>& blocks, const Grid& grid, std::size_t first_row, CellTally& tally) {
  std::vector<bool> is_counted(grid.row_count());
  for (const Block& block : blocks) {
    for (const std::optional<std::size_t>& row : {block.heading_row, block.header_row}) {
      if (!row) continue;
      tally.headers += written_cells(grid, *row);
      is_counted[*row] = true;
    }
    for (const std::size_t row : block.rows) is_counted[row] = true;
  }
  for (std::size_t row = first_row; row < grid.row_count(); ++row) {
    if (!is_counted[row])
      tally.leave_out("titles and notes", written_cells(grid, row), excerpt(heading_text(grid, row)));
  }
}

}  // namespace

std::string heading_text(const Grid& grid, std::size_t row) {
  const std::size_t first = first_filled_column(grid, row);
  return clean_text(fmt::format("{} {}", grid.cell(row, first), grid.cell(row, first + 1)));
}

Table join_blocks(const Table& table, const Header& header, const std::vector<Block>& blocks,
                  std::vector<std::string> names, const Context& context) {
  const Grid& grid = table.grid;
  const std::size_t first_width = names.size() - 1;
  std::vector<std::vector<std::size_t>> columns;
  for (const Block& block : blocks) {
    const bool is_realigned = block.header_row && block.heading_row;
    columns.push_back(is_realigned ? align_block(grid, *block.header_row, names, first_width)
                                   : std::vector<std::size_t>(first_width));
    if (!is_realigned) std::iota(columns.back().begin(), columns.back().end(), 0);
    check_limit(names.size(), context.limits.metrics, grid.file, "columns in blocks");
  }
  RearrangedTable joined(table, names, 1, context);
  count_other_rows(blocks, grid, header.first_data_row, joined.tally());
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    const Block& block = blocks[index];
    const std::size_t width = block.header_row && block.heading_row ? grid.width(*block.header_row) : first_width;
    for (const std::size_t row : block.rows) {
      // Cells beyond the header go beyond it here too, where they are refused like any other table's.
      std::vector<std::size_t> moved = columns[index];
      if (grid.width(row) > width) moved.resize(names.size() - 1, grid.width(row));
      for (std::size_t column = width; column < grid.width(row); ++column) moved.push_back(column);
      joined.add_row({&block.heading, 1}, row, moved);
    }
  }
  context.decide("shape",
                 fmt::format("{} blocks below one another, told apart in the column \"{}\"", blocks.size(), names[0]));
  return joined.finish();
}

}  // namespace rankscope::importing
