#pragma once

#include <string>
#include <string_view>

#include "engine/core/output_file.h"

namespace rankscope {

// Spreadsheets run a cell that starts with = + - or @. Guarding puts an apostrophe before such text, and before text
// that would look guarded already; the importer takes it off again.
enum class FormulaGuard { off, on };

bool needs_formula_guard(std::string_view text);

// RFC 4180 rows with LF line ends. Numbers use the fewest digits that read back exactly; NaN is an empty cell.
class CsvWriter {
 public:
  explicit CsvWriter(OutputFile& file, FormulaGuard guard = FormulaGuard::off) : file_(file), guard_(guard) {}

  CsvWriter& text(std::string_view value);
  CsvWriter& number(double value);
  CsvWriter& number(float value);
  CsvWriter& integer(long long value);
  void end_row();

 private:
  void begin_cell();

  OutputFile& file_;
  FormulaGuard guard_;
  std::string row_;
  bool row_is_open_ = false;
};

}  // namespace rankscope
