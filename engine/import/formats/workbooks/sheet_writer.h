#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "engine/import/formats/grid.h"

namespace rankscope::importing {

// What a sheet means beyond its cells' text, in any format: merged cells, hidden ones, and formulas without a result.
// Columns count from 0 and lines from 1. Ranges include both ends.
class SheetWriter {
 public:
  // `repeated_bytes` is what the workbook's other sheets have spent on repeats.
  SheetWriter(GridWriter& writer, const std::string& file, std::size_t repeated_bytes, const Context& context)
      : writer_(writer), file_(file), context_(context), repeated_bytes_(repeated_bytes) {}

  const std::string& file() const { return file_; }
  const Context& context() const { return context_; }

  // Repeated and merged cells are a form of packing: a few bytes can ask for any number of cells.
  void spend_on_repeats(std::size_t bytes);
  std::size_t repeated_bytes() const { return repeated_bytes_; }

  // These must be known before the rows that they concern end.
  void hide_columns(std::size_t first, std::size_t last);
  void merge_down(std::size_t column, std::size_t first_line, std::size_t last_line);

  void begin_row(std::size_t line, bool is_hidden);
  // In any order of columns. Of two texts for one cell the later counts.
  void put(std::size_t column, std::string text);
  void put_uncalculated(std::size_t column) { uncalculated_.add(column, line_); }
  void end_row();

  void give_warnings(std::string_view sheet);

 private:
  struct Cell {
    std::size_t column = 0;
    std::string text;
  };
  struct Merge {
    std::size_t column = 0;
    std::size_t last_line = 0;
    std::string text;
  };
  struct Tally {
    void add(std::size_t column, std::size_t line);
    std::size_t cells = 0;
    std::string first;  // such as "C7"
  };

  void order_cells();
  void tally_hidden_cells();
  void continue_merges();
  void start_merges();

  GridWriter& writer_;
  const std::string& file_;
  const Context& context_;
  std::size_t repeated_bytes_;
  std::map<std::size_t, std::size_t> hidden_columns_;  // from the first of a range to its last; none overlap
  std::multimap<std::size_t, Merge> merges_by_first_line_;
  std::vector<Merge> open_merges_;

  std::size_t line_ = 0;
  bool is_row_hidden_ = false;
  std::vector<Cell> cells_;

  Tally in_hidden_rows_;
  Tally in_hidden_columns_;
  Tally uncalculated_;
};

// "C7" for column 2 of line 7.
std::string cell_reference(std::size_t column, std::size_t line);

}  // namespace rankscope::importing
