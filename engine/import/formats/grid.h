#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/core/large_buffers.h"
#include "engine/import/cells/text.h"
#include "engine/import/context.h"
#include "engine/import/formats/memory.h"

namespace rankscope::importing {

using MemoryColumns = std::vector<std::shared_ptr<const MemoryCells>>;

// The cells of a file or sheet as UTF-8 text, whatever the format. They lie in one buffer with a spare byte after each,
// so a plain CSV file is that buffer as it stands. Rows differ in length, and rows without any text are not stored.
struct Grid {
  std::string file;                    // for messages
  std::string title;                   // if the format has a place for one
  std::string_view row_noun = "line";  // what `row_line` counts
  char delimiter = 0;                  // of a text file
  bool may_quote_delimiter = true;     // if not, no cell holds it
  bool starts_with_header = false;     // the format says so, as JSON's keys do
  std::vector<std::string> warnings;   // about these cells; they are given only if the grid is used

  std::string text;
  UnsetVector<std::uint32_t> cell_begin = {0};  // cell i is text[cell_begin[i], cell_begin[i + 1] − 1)
  UnsetVector<std::uint32_t> row_begin = {0};   // row r has the cells [row_begin[r], row_begin[r + 1])
  UnsetVector<std::uint32_t> row_line;          // from 1
  // For a table that was in memory already, these stand in for `text` and `cell_begin`. The first row is their names,
  // and any other is their row `row_line − 1`.
  MemoryColumns in_memory;

  bool is_in_memory() const { return !in_memory.empty(); }
  // Null unless the column is in memory as numbers, which are then read without their text.
  const MemoryCells* numbers_in(std::size_t column) const {
    return column < in_memory.size() && in_memory[column]->holds_numbers ? in_memory[column].get() : nullptr;
  }

  std::size_t row_count() const { return row_line.size(); }
  std::size_t width(std::size_t row) const { return row_begin[row + 1] - row_begin[row]; }

  // Untrimmed. These do not touch the text, so a pass over all rows is quick. The first two are not for a grid in
  // memory.
  std::size_t row_bytes(std::size_t row) const {
    return cell_begin[row_begin[row + 1]] - cell_begin[row_begin[row]] - width(row);
  }
  std::size_t cell_bytes(std::size_t index) const { return cell_begin[index + 1] - cell_begin[index] - 1; }
  bool has_text(std::size_t row, std::size_t column) const {
    if (is_in_memory()) return column < width(row) && has_cell_in_memory(row, column);
    return column < width(row) && cell_bytes(row_begin[row] + column) > 0;
  }

  // Trimmed; empty beyond the row's end.
  [[gnu::always_inline]] std::string_view cell(std::size_t row, std::size_t column) const {
    if (column >= width(row)) return {};
    if (is_in_memory()) [[unlikely]]
      return cell_in_memory(row, column);
    const std::size_t index = row_begin[row] + column;
    return trim({text.data() + cell_begin[index], cell_bytes(index)});
  }

  bool has_cell_in_memory(std::size_t row, std::size_t column) const {
    return row == 0 ? !in_memory[column]->name.empty() : in_memory[column]->has_cell(row_line[row] - 1);
  }
  std::string_view cell_in_memory(std::size_t row, std::size_t column) const;
};

// Fills a grid from a format that addresses its cells, within the limits.
class GridWriter {
 public:
  GridWriter(Grid& grid, const Context& context) : grid_(grid), context_(context) {}

  // Columns must ascend within a row; the ones that are skipped stay empty.
  void put(std::size_t column, std::string_view text);
  void end_row(std::size_t line);
  void warn(std::string message) { grid_.warnings.push_back(std::move(message)); }

 private:
  Grid& grid_;
  const Context& context_;
};

// A number that the format stores as such, spelled so that it cannot be taken for one with a thousands point.
std::string typed_number(double value);
std::string typed_number(std::string digits);

// "2020-01-31 18:30:00" for "2020-01-31T18:30:00.000", and only the date at midnight. Any other text stays as it is,
// and so does a time with an offset or a fraction.
std::string spell_iso_moment(std::string_view text);

}  // namespace rankscope::importing
