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
  const std::string_view digits = take_digits(text);
  if (digits.empty() || digits.size() > 12) return std::nullopt;
  const bool has_fraction = take_prefix(text, ".") || take_prefix(text, ",");
  return DurationField{std::stoll(std::string(digits)), digits.size(), has_fraction ? take_digits(text) : ""};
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
  constexpr std::array<std::pair<std::string_view, int>, 4> units = {
      {{"d", 86400}, {"h hr", 3600}, {"m min '", 60}, {"s sec \" ''", 1}}};
  const auto ends_mark = [](char character) { return is_digit(character) || is_blank(character); };
  long long seconds = 0;
  int previous_unit = 2 * 86400;
  for (int index = 0;; ++index) {
    const std::optional<DurationField> field = take_field(text);
    if (!field) return std::nullopt;
    const bool is_attached = !take_prefix(text, " ");
    const std::string_view mark = text.substr(0, std::ranges::find_if(text, ends_mark) - text.begin());
    const auto unit = std::ranges::find_if(units, [&](const auto& known) { return is_one_of(mark, known.first); });
    if (unit == units.end() || unit->second >= previous_unit) return std::nullopt;
    if (!field->fraction.empty() && unit->second != 1) return std::nullopt;
    previous_unit = unit->second;
    seconds += field->whole * unit->second;
    text = trim(text.substr(mark.size()));
    if (!text.empty()) continue;
    // Alone, "5m" may be metres or millions, and "5 s" a number with a statistical flag.
    const bool is_clear = index > 0 || mark == "min" || (is_attached && mark != "m" && mark != "d");
    return is_clear ? join_seconds(seconds, field->fraction) : std::nullopt;
  }
}

}  // namespace

std::optional<double> parse_duration(std::string_view text) {
  const bool is_negative = take_sign(text);
  const std::optional<double> seconds =
      text.find(':') == std::string_view::npos ? parse_with_units(text) : parse_clock(text);
  return seconds && is_negative ? 0 - *seconds : seconds;
}

}  // namespace rankscope::importing
