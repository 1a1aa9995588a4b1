#include "engine/import/formats/grid.h"

#include <fmt/format.h>

namespace rankscope::importing {

std::string_view Grid::cell_in_memory(std::size_t row, std::size_t column) const {
  return row == 0 ? std::string_view(in_memory[column]->name) : in_memory[column]->text(row_line[row] - 1);
}

void GridWriter::put(std::size_t column, std::string_view text) {
  const std::size_t first_cell = grid_.row_begin.back();
  if (trim(text).empty() || first_cell + column < grid_.cell_begin.size() - 1) return;
  check_limit(column + 1, context_.limits.columns, grid_.file, "columns");
  check_limit((grid_.row_count() + 1) * (column + 1), context_.limits.cells, grid_.file, "cells");
  check_limit(grid_.text.size() + text.size(), context_.limits.markup_bytes, grid_.file, "bytes of text");
  while (grid_.cell_begin.size() <= first_cell + column + 1) {
    if (grid_.cell_begin.size() > first_cell + column) grid_.text += text;
    grid_.text += ' ';
    grid_.cell_begin.push_back(grid_.text.size());
  }
}

void GridWriter::end_row(std::size_t line) {
  context_.progress.throw_if_cancelled();
  if (grid_.cell_begin.size() - 1 == grid_.row_begin.back()) return;
  grid_.row_begin.push_back(grid_.cell_begin.size() - 1);
  grid_.row_line.push_back(line);
}

std::string typed_number(double value) { return typed_number(fmt::format("{}", value)); }

std::string typed_number(std::string digits) {
  const bool has_three_decimals = digits.size() > 4 && digits[digits.size() - 4] == '.';
  if (has_three_decimals && digits.find('e') == std::string::npos) digits += '0';
  return digits;
}

std::string spell_iso_moment(std::string_view text) {
  constexpr std::string_view pattern = "0000-00-00T00:00:00";
  const auto fits = [](char found, char wanted) {
    return wanted == '0' ? is_digit(found) : found == wanted || (wanted == 'T' && found == ' ');
  };
  if (!std::ranges::equal(text.substr(0, pattern.size()), pattern, fits) ||
      text.find_first_not_of(".0Z", pattern.size()) != std::string_view::npos)
    return std::string(text);
  const std::string_view date = text.substr(0, 10);
  const std::string_view time = text.substr(11, 8);
  return time == "00:00:00" ? std::string(date) : fmt::format("{} {}", date, time);
}

}  // namespace rankscope::importing
