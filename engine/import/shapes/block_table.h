#pragma once

#include "engine/import/layout/table.h"

namespace rankscope::importing {

// Rows of the grid that belong together.
struct Block {
  std::string heading;
  std::optional<std::size_t> heading_row;
  std::optional<std::size_t> header_row;
  std::vector<std::size_t> rows;
};

// The text of a row that has one cell, or two side by side.
std::string heading_text(const Grid& grid, std::size_t row);

// One table of the blocks' rows. The first of `names` is for the headings, and the rest are the first block's columns.
Table join_blocks(const Table& table, const Header& header, const std::vector<Block>& blocks,
                  std::vector<std::string> names, const Context& context);

}  // namespace rankscope::importing
