#include "engine/import/cells/durations.h"

#include <array>
#include <string>

#include "engine/import/cells/numbers.h"
#include "engine/import/cells/text.h"

namespace rankscope::importing {
namespace {

struct DurationField {
  long long whole = 0;
  std::size_t digits = 0;
  std::string_view fraction;
};

std::optional<DurationField> take_field(std::string_view& text) {
  DurationField field;
  for (; !text.empty() && is_digit(text[0]); text.remove_prefix(1)) {
    if (++field.digits > 12) return std::nullopt;
    field.whole = field.whole * 10 + (text[0] - '0');
  }
  if (field.digits == 0) return std::nullopt;
  if (take_prefix(text, ".") || take_prefix(text, ",")) {
    field.fraction = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(field.fraction.size());
  }
  return field;
}

// Parsing the digits as one number rounds once, so 1:01.1 is exactly the double 61.1.
std::optional<double> join_seconds(long long whole, std::string_view fraction) {
  return parse_plain_number(std::to_string(whole).append(".").append(fraction));
}

std::optional<double> parse_clock(std::string_view text) {
  long long seconds = 0;
  for (int index = 0; index < 3; ++index) {
    const std::optional<DurationField> field = take_field(text);
    if (!field || (index > 0 && (field->digits != 2 || field->whole > 59))) return std::nullopt;
    seconds = seconds * 60 + field->whole;
    if (text.empty()) return index > 0 ? join_seconds(seconds, field->fraction) : std::nullopt;
    if (!field->fraction.empty() || !take_prefix(text, ":")) return std::nullopt;
  }
  return std::nullopt;
}

std::optional<double> parse_with_units(std::string_view text) {
  // Longer spellings come before those that they start with.
  constexpr std::array<std::pair<std::string_view, int>, 10> units = {{{"hr", 3600},
                                                                       {"h", 3600},
                                                                       {"min", 60},
                                                                       {"m", 60},
                                                                       {"''", 1},
                                                                       {"'", 60},
                                                                       {"\"", 1},
                                                                       {"sec", 1},
                                                                       {"s", 1},
                                                                       {"d", 86400}}};
  long long seconds = 0;
  int previous_unit = 2 * 86400;
  for (int index = 0;; ++index) {
    const std::optional<DurationField> field = take_field(text);
    if (!field) return std::nullopt;
    const bool is_attached = !take_prefix(text, " ");
    const auto unit = std::ranges::find_if(units, [&](const auto& known) { return text.starts_with(known.first); });
    if (unit == units.end() || unit->second >= previous_unit) return std::nullopt;
    if (!field->fraction.empty() && unit->second != 1) return std::nullopt;
    previous_unit = unit->second;
    seconds += field->whole * unit->second;
    text = trim(text.substr(unit->first.size()));
    if (!text.empty()) continue;
    // Alone, "5m" may be metres or millions, and "5 s" a number with a statistical flag.
    const bool is_clear =
        index > 0 || unit->first == "min" || (is_attached && unit->first != "m" && unit->first != "d");
    return is_clear ? join_seconds(seconds, field->fraction) : std::nullopt;
  }
}

}  // namespace

std::optional<double> parse_duration(std::string_view text) {
  const bool is_negative = take_prefix(text, "-");
  if (!is_negative) take_prefix(text, "+");
  text = trim(text);
  const std::optional<double> seconds =
      text.find(':') == std::string_view::npos ? parse_with_units(text) : parse_clock(text);
  return seconds && is_negative ? 0 - *seconds : seconds;
}

}  // namespace rankscope::importing
