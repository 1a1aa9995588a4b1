#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace rankscope::importing {

enum class CellKind {
  missing,      // empty, or a usual spelling of "no value"
  number,       // perhaps with separators, a currency or a percent sign
  annotated,    // a number and then a unit, a flag or a margin: "12 km", "3.4 p", "70 ± 3"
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
  std::string unit;              // or the currency or flag
  double band_end = 0;           // of a range
  std::optional<double> margin;  // what follows a ±
};

// A finite number as programs write it, and nothing else.
std::optional<double> parse_plain_number(std::string_view text);

// The fast path: a sign and up to 15 digits around one decimal mark. Both operands of the division are then exact
// doubles, so its result is correctly rounded (Clinger, 1990).
inline std::optional<double> parse_short_decimal(std::string_view text, char decimal) {
  static constexpr std::array<double, 15> powers_of_ten = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                                           1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
  const bool is_negative = text.starts_with('-');
  if (is_negative) text.remove_prefix(1);
  if (text.empty() || text.size() > powers_of_ten.size()) return std::nullopt;
  std::int64_t digits = 0;
  std::size_t decimals = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] >= '0' && text[at] <= '9') {
      digits = digits * 10 + (text[at] - '0');
    } else if (text[at] == decimal && decimals == 0 && at + 1 < text.size()) {
      decimals = text.size() - at - 1;
    } else {
      return std::nullopt;
    }
  }
  return static_cast<double>(is_negative ? -digits : digits) / powers_of_ten[decimals];
}

// `decimal` settles only the cells that fit either mark: files do mix formats, and "1,5" has one reading.
ParsedCell parse_cell(std::string_view text, char decimal = '.');

// Seconds in "4:01:10", "1:23.456", "+ 12' 44''", "83h 56' 40\"" or "1h02m03s". Two fields are minutes and seconds.
std::optional<double> parse_duration(std::string_view text);

struct Unit {
  std::string_view quantity;  // "bytes", "time"
  double size = 1;            // in the quantity's usual unit: bytes, metres, grams, seconds
};

// "GB", "km", "lbs", "hours". Nothing for any other text.
std::optional<Unit> find_unit(std::string_view text);
// Whether all are units of one quantity.
bool all_convert(std::span<const std::string> units, std::string_view to);
// The value itself unless both are units of one quantity, and a hole if it grows too large.
double converted(double value, std::string_view from, std::string_view to);

}  // namespace rankscope::importing
