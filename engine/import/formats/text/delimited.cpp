#include "engine/import/formats/text/delimited.h"

#include <algorithm>
#include <atomic>
#include <map>
#include <span>

#include "engine/core/large_buffers.h"
#include "engine/core/names.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/formats/text/parallel_split.h"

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

struct Separators {
  std::atomic<std::size_t> lines = 0;
  std::atomic<std::size_t> delimiters = 0;

  // Blocks of a fixed length with byte-wide counts compile to vector instructions.
  void add(std::string_view text, char delimiter) {
    constexpr std::size_t block = 224;
    std::size_t own_lines = 0;
    std::size_t own_delimiters = 0;
    for (; text.size() >= block; text.remove_prefix(block)) {
      std::uint8_t block_lines = 0;
      std::uint8_t block_delimiters = 0;
      for (const char byte : std::span(text).first<block>()) {
        block_lines += byte == '\n';
        block_delimiters += byte == delimiter;
      }
      own_lines += block_lines;
      own_delimiters += block_delimiters;
    }
    lines += own_lines + std::ranges::count(text, '\n');
    delimiters += own_delimiters + std::ranges::count(text, delimiter);
  }
};

// The splitter takes the first rows, the last, and those that the threads cannot.
void split_rows(Splitter& splitter, Grid& grid, TaskPool& pool, Progress& progress) {
  ParallelSplit parallel(pool.thread_count());
  // It doubles while the threads get nowhere, so that they waste little on a file of cells with many lines.
  std::size_t serial_bytes = ParallelSplit::piece_bytes;
  const auto report = [&] {
    progress.throw_if_cancelled();
    progress.advance(splitter.bytes_read() - progress.done());
  };
  while (!splitter.is_done()) {
    for (const std::size_t end = splitter.bytes_read() + serial_bytes;
         !splitter.is_done() && (splitter.bytes_read() < end || grid.row_count() == 0);) {
      if (!splitter.split_row())
        refuse("{}, line {}: a quote opens and is never closed. Is the file cut short?", grid.file, splitter.line());
    }
    serial_bytes = std::min(2 * serial_bytes, 64 * ParallelSplit::piece_bytes);
    for (report(); parallel.advance(splitter, grid, pool); report()) serial_bytes = ParallelSplit::piece_bytes;
  }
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

  Separators separators;
  for_each_chunk(grid.text.size(), 2 * ParallelSplit::piece_bytes, [&](std::size_t begin, std::size_t end) {
    separators.add(std::string_view(grid.text).substr(begin, end - begin), grid.delimiter);
  });
  const std::size_t lines = separators.lines;  // at most, like the cells
  const std::size_t cells = lines + separators.delimiters;
  check_limit(cells, context.limits.cells, grid.file, "cells");
  reserve_large(grid.cell_begin, cells + 1);
  reserve_large(grid.row_begin, lines + 1);
  reserve_large(grid.row_line, lines);

  context.progress.begin("Splitting cells", grid.text.size());
  Splitter splitter(grid, has_sep_line ? 5 : 0);
  const auto split = [&](TaskPool& pool) { split_rows(splitter, grid, pool, context.progress); };
  TaskPool alone;
  grid.text.size() > 8 * ParallelSplit::piece_bytes ? TaskPool::with_helpers(split) : split(alone);
  warn_of_doubtful_quotes(splitter, grid.file, context);
  grid.text.resize(grid.cell_begin.back());
  grid.may_quote_delimiter = grid.row_begin.back() - grid.row_count() != separators.delimiters;
  return grid;
}

}  // namespace rankscope::importing
