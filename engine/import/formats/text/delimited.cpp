#include "engine/import/formats/text/delimited.h"

#include <algorithm>
#include <map>
#include <span>

#include "engine/core/large_buffers.h"
#include "engine/core/names.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/formats/text/splitter.h"

namespace rankscope::importing {
namespace {

// The right delimiter gives rows of one width, the header among them, and leaves no other delimiter in the cells.
double score_delimiter(std::string_view sample, char delimiter) {
  Grid grid{.delimiter = delimiter, .text = std::string(sample) + '\n'};
  Splitter splitter(grid, 0);
  while (!splitter.is_done() && grid.row_count() < 200 && splitter.split_row()) {
  }
  std::map<std::size_t, std::size_t> rows_of_width;
  std::size_t agreeing = 0;  // rows of the commonest width
  std::size_t split_rows = 0;
  std::size_t cells = 0;
  std::size_t clean_cells = 0;
  for (std::size_t row = 0; row < grid.row_count(); ++row) {
    if (grid.width(row) < 2) continue;
    ++split_rows;
    agreeing = std::max(agreeing, ++rows_of_width[grid.width(row)]);
    for (std::size_t column = 0; column < std::min<std::size_t>(grid.width(row), 50); ++column, ++cells) {
      const std::string_view cell = grid.cell(row, column);
      clean_cells += cell.find_first_of(",;\t|") == std::string_view::npos || parse_cell(cell).kind != CellKind::word;
    }
  }
  return cells == 0 ? 0 : (agreeing + split_rows) * (0.5 + static_cast<double>(clean_cells) / cells);
}

char detect_delimiter(std::string_view text) {
  std::string_view sample = text.substr(0, std::size_t{1} << 20);
  char best = ',';
  double best_score = 0;
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    if (sample.find(delimiter) == std::string_view::npos) continue;
    const double score = score_delimiter(sample, delimiter);
    if (score > best_score) std::tie(best, best_score) = std::pair(delimiter, score);
  }
  return best_score == 0 && sample.find(',') == std::string_view::npos && sample.find(' ') != std::string_view::npos
             ? ' '
             : best;
}

std::string describe_delimiter(char delimiter) {
  const std::map<char, std::string> names = {{',', "comma"}, {';', "semicolon"}, {'\t', "tab"}, {' ', "space"}};
  return names.contains(delimiter) ? names.at(delimiter) : std::string{delimiter};
}

// (lines, cells), at most. Blocks of a fixed length with byte-wide counts compile to vector instructions.
std::pair<std::size_t, std::size_t> count_separators(std::string_view text, char delimiter) {
  constexpr std::size_t block = 224;
  std::size_t lines = 0;
  std::size_t delimiters = 0;
  for (; text.size() >= block; text.remove_prefix(block)) {
    std::uint8_t block_lines = 0;
    std::uint8_t block_delimiters = 0;
    for (const char byte : std::span(text).first<block>()) {
      block_lines += byte == '\n';
      block_delimiters += byte == delimiter;
    }
    lines += block_lines;
    delimiters += block_delimiters;
  }
  lines += std::ranges::count(text, '\n');
  return {lines, lines + delimiters + std::ranges::count(text, delimiter)};
}

bool can_delimit(char character) {
  return character != '\0' && is_ascii(character) &&
         std::string_view("\"\r\n").find(character) == std::string_view::npos;
}

void warn_of_doubtful_quotes(const Splitter& splitter, const std::string& file, const Context& context) {
  for (const bool is_plain_text : {true, false}) {
    const Splitter::QuoteDoubts& doubts = splitter.doubts(is_plain_text);
    if (doubts.count == 0) continue;
    context.warn(
        "{}, line {}: a quote at the start of a cell was read as {} ({} in all). If that is wrong, put the "
        "whole cell in quotes and double those within it.",
        file, doubts.first_line,
        is_plain_text ? "plain text, and not as opening a cell of several lines"
                      : "opening a cell of several lines, though these look like rows",
        counted(doubts.count, "quote"));
  }
}

// Eurostat's TSV files have all their dimensions in the first column, under a header such as "unit,sex,geo\time".
void part_dimensions(std::string& text) {
  const std::string_view corner = std::string_view(text).substr(0, text.find_first_of("\t\n"));
  const std::size_t slash = corner.find('\\');
  if (slash == std::string::npos || text[corner.size()] != '\t' ||
      !ascii_lower(corner.substr(slash)).starts_with("\\time"))
    return;
  text.erase(slash, corner.size() - slash);
  std::ranges::replace(text, ',', '\t');
}

}  // namespace

Grid read_delimited(std::string text, std::string file, const Context& context) {
  Grid grid{.file = std::move(file), .text = std::move(text)};
  grid.text += '\n';
  part_dimensions(grid.text);
  // Excel's own way to name the delimiter.
  const bool has_sep_line = grid.text.starts_with("sep=") && can_delimit(grid.text[4]) && is_blank(grid.text[5]);
  grid.delimiter = context.options.delimiter ? *context.options.delimiter
                   : has_sep_line            ? grid.text[4]
                                             : detect_delimiter(grid.text);
  if (!can_delimit(grid.delimiter)) refuse("--delimiter must be an ASCII character other than a quote or a line end.");
  context.decide("delimiter", describe_delimiter(grid.delimiter));

  const auto [lines, cells] = count_separators(grid.text, grid.delimiter);
  check_limit(cells, context.limits.cells, grid.file, "cells");
  reserve_large(grid.cell_begin, cells + 1);
  reserve_large(grid.row_begin, lines + 1);
  reserve_large(grid.row_line, lines);

  context.progress.begin("Splitting cells", grid.text.size());
  Splitter splitter(grid, has_sep_line ? 5 : 0);
  while (!splitter.is_done()) {
    context.progress.throw_if_cancelled();
    const std::size_t start = splitter.bytes_read();
    while (!splitter.is_done() && splitter.bytes_read() - start < (std::size_t{1} << 20)) {
      if (splitter.split_row()) continue;
      refuse("{}, line {}: a quote opens and is never closed. Is the file cut short?", grid.file, splitter.line());
    }
    context.progress.advance(splitter.bytes_read() - start);
  }
  warn_of_doubtful_quotes(splitter, grid.file, context);
  grid.text.resize(grid.cell_begin.back());
  return grid;
}

}  // namespace rankscope::importing
