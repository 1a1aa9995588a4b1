#pragma once

#include <algorithm>
#include <array>

#include "engine/import/formats/grid.h"
#include "engine/import/formats/text/stray_quotes.h"

namespace rankscope::importing {

// Splits a grid's text into cells row by row, unquoting them and closing them up in place.
class Splitter {
 public:
  // A piece lies below the first rows. It cannot judge a quote that is left open at a line's end, and fails there.
  enum class Scope { file, piece };

  // The grid's text must end with a line feed, which stops every scan without a test for the end.
  Splitter(Grid& grid, std::size_t start, Scope scope = Scope::file)
      : grid_(grid),
        scope_(scope),
        read_(grid.text.data() + start),
        write_(grid.text.data()),
        end_(write_ + grid.text.size()) {
    for (const char stop : {grid.delimiter, '\n', '\r'}) ends_cell_[static_cast<unsigned char>(stop)] = true;
    interrupts_quote_['"'] = interrupts_quote_['\n'] = interrupts_quote_['\r'] = true;
    interrupts_quote_['\t'] = grid.delimiter == '\t';
  }

  bool is_done() const { return read_ == end_; }
  std::size_t bytes_read() const { return read_ - grid_.text.data(); }
  std::size_t bytes_written() const { return write_ - grid_.text.data(); }
  std::size_t line() const { return line_; }
  // For whole lines that something else has split into the grid.
  void pass_over(std::size_t read, std::size_t written, std::size_t lines) {
    read_ += read;
    write_ += written;
    line_ += lines;
  }

  struct QuoteDoubts {
    std::size_t count = 0;
    std::size_t first_line = 0;
  };
  const QuoteDoubts& doubts(bool read_as_plain_text) const { return doubts_[read_as_plain_text ? 1 : 0]; }

  // Returns false if a quote is never closed; line() is then the line on which it opens.
  bool split_row() {
    const auto first_line = static_cast<std::uint32_t>(line_);
    char* const row_start = write_;
    row_quotes_ = fresh_row_quotes_;
    if (*read_ == '#' && grid_.row_count() == 0 && scope_ == Scope::file) skip_comment();
    char stop = 0;
    do {
      if (!copy_cell()) return false;
      stop = *read_++;
      *write_++ = ' ';
      grid_.cell_begin.push_back(write_ - grid_.text.data());
    } while (stop == grid_.delimiter);
    if (stop == '\r' && *read_ == '\n') ++read_;
    ++line_;

    if (std::all_of(row_start, write_, is_blank)) {
      write_ = row_start;
      grid_.cell_begin.resize(grid_.row_begin.back() + 1);
    } else {
      const auto row_end = static_cast<std::uint32_t>(grid_.cell_begin.size() - 1);
      grid_.row_begin.push_back(row_end);
      grid_.row_line.push_back(first_line);
    }
    return true;
  }

 private:
  enum class RowQuotes { unjudged, quoting, plain_text };

  // "# text" above the table is a comment, but "#,Name" and "# of wins,Name" are headers.
  void skip_comment() {
    const std::string_view rest(read_, end_);
    const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
    const bool is_header = line.starts_with("# of ") || trim(line.substr(1)).starts_with(grid_.delimiter);
    if (line.starts_with("##") || (line.starts_with("# ") && !is_header)) read_ += line.size();
  }

  bool copy_cell() {
    // Locals, because a store through a char pointer would make the compiler reload every member.
    const char* read = read_;
    while (*read == ' ') ++read;
    if (*read == '"') {
      read_ = read;
      if (!copy_quoted()) return false;
      read = read_;
    }
    char* write = write_;
    for (char byte = *read; !ends_cell_[static_cast<unsigned char>(byte)]; byte = *++read) *write++ = byte;
    read_ = read;
    write_ = write;
    return true;
  }

  // Leaves a quote that is just text unread.
  bool copy_quoted() {
    std::size_t line_ends = 0;
    char* write = write_;
    for (const char* read = read_ + 1; read != end_; *write++ = *read++) {
      if (!interrupts_quote_[static_cast<unsigned char>(*read)]) continue;
      if (*read != '"') {
        if (row_quotes_ != RowQuotes::quoting) return reconsider_quote(write);
        line_ends += *read == '\n';
      } else if (*++read != '"') {  // a second one makes it a quote within the text
        read_ = read;
        write_ = write;
        line_ += line_ends;
        return true;
      }
    }
    return false;
  }

  [[gnu::noinline]] bool reconsider_quote(const char* copy_end) {
    if (scope_ == Scope::piece) return false;
    restore_quoted(copy_end);
    if (row_quotes_ == RowQuotes::unjudged) judge_open_quote();
    return row_quotes_ == RowQuotes::plain_text || copy_quoted();
  }

  // Copying may have overwritten the start of the cell, so it is spelled again from its copy.
  void restore_quoted(const char* copy_end) {
    std::string original = "\"";
    for (const char byte : std::string_view(write_, copy_end)) original.append(byte == '"' ? 2 : 1, byte);
    std::ranges::copy(original, grid_.text.data() + bytes_read());
  }

  // Once a row at most, which bounds the work.
  void judge_open_quote() {
    constexpr std::size_t rows_compared = 8;
    OpenQuote quote{{read_ + 1, end_}, grid_.delimiter, grid_.cell_begin.size() - 1 - grid_.row_begin.back()};
    for (std::size_t back = 1; back <= std::min(rows_compared, grid_.row_count()); ++back)
      quote.usual_width = std::max(quote.usual_width, grid_.width(grid_.row_count() - back));
    const QuoteReading reading = judge_quote(quote);
    row_quotes_ = reading.is_plain_text ? RowQuotes::plain_text : RowQuotes::quoting;
    QuoteDoubts& doubts = doubts_[reading.is_plain_text ? 1 : 0];
    if (reading.is_in_doubt && doubts.count++ == 0) doubts.first_line = line_;
    // A program that quotes this many cells rightly would have quoted a stray quote too.
    constexpr std::size_t convincing = 50;
    clear_quotings_in_a_run_ = reading.is_plain_text || reading.is_in_doubt ? 0 : clear_quotings_in_a_run_ + 1;
    if (clear_quotings_in_a_run_ == convincing) fresh_row_quotes_ = RowQuotes::quoting;
  }

  Grid& grid_;
  Scope scope_;
  const char* read_;
  char* write_;
  const char* end_;
  std::size_t line_ = 1;
  std::array<bool, 256> ends_cell_ = {};
  std::array<bool, 256> interrupts_quote_ = {};  // a quote, and what a quoted cell seldom holds
  RowQuotes row_quotes_ = RowQuotes::unjudged;
  RowQuotes fresh_row_quotes_ = RowQuotes::unjudged;
  std::size_t clear_quotings_in_a_run_ = 0;
  std::array<QuoteDoubts, 2> doubts_;
};

}  // namespace rankscope::importing
