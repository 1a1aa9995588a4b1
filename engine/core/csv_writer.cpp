#include "engine/core/csv_writer.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <span>
#include <vector>

#include <fmt/format.h>

#include "engine/core/stream_names.h"
#include "engine/core/task_pool.h"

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
  const auto is_special = [](char each) {
    return each == ',' || each == ';' || each == '\t' || each == '"' || each == '\r' || each == '\n';
  };
  const bool quoted = std::ranges::any_of(value, is_special) || value.starts_with(' ') || value.ends_with(' ');
  if (quoted) row_ += '"';
  if (guard_ == FormulaGuard::on && needs_formula_guard(value) && !is_negative_number(value)) row_ += '\'';
  if (!quoted) {
    row_ += value;
    return *this;
  }
  for (const char character : value) row_.append(character == '"' ? 2 : 1, character);
  row_ += '"';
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
  const fmt::format_int digits(value);
  row_.append(digits.data(), digits.size());
  return *this;
}

void CsvWriter::rows(std::size_t count, const std::function<void(CsvWriter&, std::size_t)>& write_row) {
  constexpr std::size_t rows_in_part = 4096;
  constexpr std::size_t rows_at_a_time = 32 * rows_in_part;  // which bounds the text that is held
  std::vector<std::string> parts(rows_at_a_time / rows_in_part);
  for (std::size_t first = 0; first < count; first += rows_at_a_time) {
    const std::size_t size = std::min(rows_at_a_time, count - first);
    for_each_chunk(size, rows_in_part, [&](std::size_t begin, std::size_t end) {
      std::string text = std::move(parts[begin / rows_in_part]);
      text.clear();
      CsvWriter part([&](std::string_view row) { text += row; }, guard_);
      for (std::size_t row = begin; row < end; ++row) write_row(part, first + row);
      parts[begin / rows_in_part] = std::move(text);
    });
    for (const std::string& text : std::span(parts).first(chunk_count(size, rows_in_part))) sink_(text);
  }
}

void CsvWriter::end_row() {
  row_ += '\n';
  sink_(row_);
  row_.clear();
  row_is_open_ = false;
}

}  // namespace rankscope
