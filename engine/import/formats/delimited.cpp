#include "engine/import/formats/delimited.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <map>
#include <span>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/large_buffers.h"

namespace rankscope::importing {
namespace {

class Splitter {
 public:
  // The grid's text must end with a line feed, which stops every scan without a test for the end.
  Splitter(Grid& grid, std::size_t start)
      : grid_(grid), read_(grid.text.data() + start), write_(grid.text.data()), end_(write_ + grid.text.size()) {
    for (const char stop : {grid.delimiter, '\n', '\r'}) ends_cell_[static_cast<unsigned char>(stop)] = true;
  }

  bool is_done() const { return read_ == end_; }
  std::size_t bytes_read() const { return read_ - grid_.text.data(); }
  std::size_t line() const { return line_; }

  // Returns false if a quote is never closed; line() is then the line on which it opens.
  bool split_row() {
    const std::size_t first_line = line_;
    char* const row_start = write_;
    if (*read_ == '#' && grid_.row_count() == 0) skip_comment();
    char stop = 0;
    do {
      if (!copy_cell()) return false;
      grid_.cell_begin.push_back(write_ - grid_.text.data());
      stop = *read_++;
    } while (stop == grid_.delimiter);
    if (stop == '\r' && *read_ == '\n') ++read_;
    ++line_;

    if (std::all_of(row_start, write_, is_blank)) {
      write_ = row_start;
      grid_.cell_begin.resize(grid_.row_begin.back() + 1);
    } else {
      grid_.row_begin.push_back(grid_.cell_begin.size() - 1);
      grid_.row_line.push_back(first_line);
    }
    return true;
  }

 private:
  // "# text" above the table is a comment, but "#,Name" and "# of wins,Name" are headers.
  void skip_comment() {
    const std::string_view rest(read_, end_);
    const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
    const bool is_header = line.starts_with("# of ") || trim(line.substr(1)).starts_with(grid_.delimiter);
    if (line.starts_with("##") || (line.starts_with("# ") && !is_header)) read_ += line.size();
  }

  // Subtracting 1 from each byte borrows first at the lowest zero byte, and XOR makes the wanted byte zero.
  std::size_t bytes_before_stop(std::uint64_t word) const {
    static_assert(std::endian::native == std::endian::little);
    constexpr std::uint64_t ones = 0x0101010101010101;
    const auto marks = [&](char stop) {
      const std::uint64_t difference = word ^ (ones * stop);
      return (difference - ones) & ~difference;
    };
    return std::countr_zero((marks(grid_.delimiter) | marks('\n') | marks('\r')) & (ones << 7)) / 8;
  }

  bool copy_cell() {
    // Locals, because a store through a char pointer would make the compiler reload every member.
    const char* read = read_;
    while (*read == ' ') ++read;
    if (*read == '"') {
      read_ = read + 1;
      if (!copy_quoted()) return false;
      read = read_;
    }
    char* write = write_;
    // Eight bytes at a time, once the text has closed up enough that the surplus overwrites nothing unread.
    for (std::uint64_t word = 0; read - write >= 8 && end_ - read >= 8;) {
      std::memcpy(&word, read, 8);
      std::memcpy(write, &word, 8);
      const std::size_t length = bytes_before_stop(word);
      read += length;
      write += length;
      if (length < 8) break;
    }
    for (char byte = *read; !ends_cell_[static_cast<unsigned char>(byte)]; byte = *++read) *write++ = byte;
    read_ = read;
    write_ = write;
    return true;
  }

  bool copy_quoted() {
    std::size_t line_ends = 0;
    char* write = write_;
    for (const char* read = read_; read != end_; ++read) {
      if (*read == '"' && *++read != '"') {
        read_ = read;
        write_ = write;
        line_ += line_ends;
        return true;
      }
      line_ends += *read == '\n';
      *write++ = *read;
    }
    return false;
  }

  Grid& grid_;
  const char* read_;
  char* write_;
  const char* end_;
  std::size_t line_ = 1;
  std::array<bool, 256> ends_cell_ = {};
};

// The right delimiter gives rows of one width, the header among them, and leaves no other delimiter in the cells.
double score_delimiter(std::string_view sample, char delimiter) {
  Grid grid{.delimiter = delimiter, .text = std::string(sample) + '\n'};
  Splitter splitter(grid, 0);
  while (!splitter.is_done() && grid.row_count() < 200 && splitter.split_row()) {
  }
  std::map<std::size_t, std::size_t> rows_of_width;
  std::size_t cells = 0;
  std::size_t clean_cells = 0;
  for (std::size_t row = 0; row < grid.row_count(); ++row) {
    if (grid.width(row) < 2) continue;
    ++rows_of_width[grid.width(row)];
    for (std::size_t column = 0; column < std::min<std::size_t>(grid.width(row), 50); ++column, ++cells) {
      const std::string_view cell = grid.cell(row, column);
      clean_cells += cell.find_first_of(",;\t|") == std::string_view::npos || parse_cell(cell).kind != CellKind::word;
    }
  }
  double agreeing = 0;
  for (const auto& [width, rows] : rows_of_width) agreeing = std::max<double>(agreeing, rows);
  double split_rows = 0;
  for (const auto& [width, rows] : rows_of_width) split_rows += rows;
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
  switch (delimiter) {
    case ',':
      return "comma";
    case ';':
      return "semicolon";
    case '\t':
      return "tab";
    case ' ':
      return "space";
    default:
      return {delimiter};
  }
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
  return is_ascii(character) && std::string_view("\"\r\n").find(character) == std::string_view::npos;
}

}  // namespace

Grid read_delimited(std::string text, std::string file, const Context& context) {
  Grid grid{.file = std::move(file), .text = std::move(text)};
  grid.text += '\n';
  // Excel's own way to name the delimiter.
  const bool has_sep_line = grid.text.starts_with("sep=") && can_delimit(grid.text[4]) && is_blank(grid.text[5]);
  grid.delimiter = context.options.delimiter ? *context.options.delimiter
                   : has_sep_line            ? grid.text[4]
                                             : detect_delimiter(grid.text);
  if (!can_delimit(grid.delimiter))
    throw Error("--delimiter must be an ASCII character other than a quote or a line end.");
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
      throw Error(fmt::format("{}, line {}: a quote opens and is never closed. Is the file cut short?", grid.file,
                              splitter.line()));
    }
    context.progress.advance(splitter.bytes_read() - start);
  }
  grid.text.resize(grid.cell_begin.back());
  return grid;
}

}  // namespace rankscope::importing
