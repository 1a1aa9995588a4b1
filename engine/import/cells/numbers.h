#pragma once

#include <optional>
#include <string_view>

namespace rankscope::importing {

enum class CellKind {
  missing,      // empty, or a usual spelling of "no value"
  number,       // perhaps with separators, a currency or a percent sign
  annotated,    // a number and then a unit or a flag: "12 km", "3.4 p"
  duration,     // in seconds
  marked_rank,  // "=39", "3rd", "1201+"
  range,        // "101-150"; the value is its lower end
  word,
};

// What a cell says about the decimal mark. "1,234" and "1.234" fit either.
enum class DecimalClue { none, point, comma, unclear_point, unclear_comma };

struct ParsedCell {
  CellKind kind = CellKind::word;
  double value = 0;  // always finite
  DecimalClue clue = DecimalClue::none;
};

// A finite number as programs write it, and nothing else.
std::optional<double> parse_plain_number(std::string_view text);

// `decimal` settles only the cells that fit either mark: files do mix formats, and "1,5" has one reading.
ParsedCell parse_cell(std::string_view text, char decimal = '.');

}  // namespace rankscope::importing
