#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "engine/core/output_file.h"

namespace rankscope {

// Spreadsheets run a cell that starts with = + - or @. Guarding puts an apostrophe before such text, and before text
// that would look guarded already; the importer takes it off again.
enum class FormulaGuard { off, on };

bool needs_formula_guard(std::string_view text);
// A file may be opened in a spreadsheet one day, whereas a stream is read by a script.
FormulaGuard usual_guard_for(const std::string& path);

// RFC 4180 rows with LF line ends. Numbers use the fewest digits that read back exactly; NaN is an empty cell.
class CsvWriter {
 public:
  using Sink = std::function<void(std::string_view row)>;

  CsvWriter(Sink sink, FormulaGuard guard) : sink_(std::move(sink)), guard_(guard) {}
  CsvWriter(OutputFile& file, FormulaGuard guard)
      : CsvWriter([&file](std::string_view row) { file.write(row); }, guard) {}

  CsvWriter& text(std::string_view value);
  CsvWriter& number(double value);
  CsvWriter& number(float value);
  CsvWriter& integer(long long value);
  void end_row();
  // Whole rows, in order. `write_row` is called from several threads, each with a writer of its own.
  void rows(std::size_t count, const std::function<void(CsvWriter&, std::size_t)>& write_row);

 private:
  void begin_cell();

  Sink sink_;
  FormulaGuard guard_;
  std::string row_;
  bool row_is_open_ = false;
};

}  // namespace rankscope
