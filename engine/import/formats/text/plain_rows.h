#pragma once

#include <optional>

#include "engine/import/formats/grid.h"

namespace rankscope::importing {

inline constexpr std::size_t plain_rows_surplus = 64;  // bytes that are read beyond the text

// The quick way to split whole lines that have no quotes, blank rows, lone carriage returns or blanks before a cell.
// It replaces the cells and rows of `cells`, and returns the buffer that they refer to, which is mostly `text` itself.
// Nothing for other lines.
std::optional<std::string_view> split_plain_rows(std::string_view text, char delimiter, Grid& cells);

}  // namespace rankscope::importing
