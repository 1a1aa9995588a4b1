#include "engine/core/csv_writer.h"

#include <cmath>
#include <iterator>

#include <fmt/format.h>

#include "engine/core/stream_names.h"

namespace rankscope {
namespace {

// Such as the step "-1". It is no formula, and a script would not know it for a number behind an apostrophe.
bool is_negative_number(std::string_view text) {
  return text.size() > 1 && text[0] == '-' && text.find_first_not_of("0123456789.", 1) == std::string_view::npos;
}

}  // namespace

bool needs_formula_guard(std::string_view text) {
  const std::size_t first = text.find_first_not_of('\'');
  return first != std::string_view::npos && std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

FormulaGuard usual_guard_for(const std::string& path) { return is_stream(path) ? FormulaGuard::off : FormulaGuard::on; }

void CsvWriter::begin_cell() {
  if (row_is_open_) row_ += ',';
  row_is_open_ = true;
}

CsvWriter& CsvWriter::text(std::string_view value) {
  begin_cell();
  // Semicolons and tabs are quoted too, because spreadsheets in many locales split on them.
  const bool quoted =
      value.find_first_of(",;\t\"\r\n") != std::string_view::npos || value.starts_with(' ') || value.ends_with(' ');
  if (quoted) row_ += '"';
  if (guard_ == FormulaGuard::on && needs_formula_guard(value) && !is_negative_number(value)) row_ += '\'';
  for (const char character : value) row_.append(character == '"' ? 2 : 1, character);
  if (quoted) row_ += '"';
  return *this;
}

CsvWriter& CsvWriter::number(double value) {
  begin_cell();
  if (!std::isnan(value)) fmt::format_to(std::back_inserter(row_), "{}", value + 0.0);  // adding 0 turns -0 into 0
  return *this;
}

CsvWriter& CsvWriter::number(float value) {
  begin_cell();
  if (!std::isnan(value)) fmt::format_to(std::back_inserter(row_), "{}", value + 0.0F);
  return *this;
}

CsvWriter& CsvWriter::integer(long long value) {
  begin_cell();
  row_ += fmt::format_int(value).c_str();
  return *this;
}

void CsvWriter::end_row() {
  row_ += '\n';
  sink_(row_);
  row_.clear();
  row_is_open_ = false;
}

}  // namespace rankscope
