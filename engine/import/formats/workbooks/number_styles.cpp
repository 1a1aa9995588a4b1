// Number formats and serial dates (ECMA-376, part 1, sections 18.8.30, 18.8.31 and 18.17.4).
#include "engine/import/formats/workbooks/number_styles.h"

#include <cmath>

#include "engine/core/names.h"
#include "engine/import/cells/calendar.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/formats/workbooks/workbook.h"

namespace rankscope::importing {
namespace {

constexpr double days_from_1900_to_1904 = 1462;
constexpr double false_leap_day = 60;

// Of "2020-02-29".
std::optional<double> day_of_iso_date(std::string_view text) {
  if (text.size() != 10 || text[4] != '-' || text[7] != '-') return std::nullopt;
  const auto part = [&](std::size_t at, std::size_t length) {
    return is_all_digits(text.substr(at, length)) ? std::stoi(std::string(text.substr(at, length))) : 0;
  };
  return day_number(part(0, 4), part(5, 2), part(8, 2));
}

// Of "18:30:00", whose seconds may have any number of decimals.
std::optional<double> seconds_of_iso_time(std::string_view text) {
  if (text.size() < 8 || text[2] != ':' || text[5] != ':') return std::nullopt;
  const auto hours = parse_plain_number(text.substr(0, 2));
  const auto minutes = parse_plain_number(text.substr(3, 2));
  const auto seconds = parse_plain_number(text.substr(6));
  return hours && minutes && seconds ? std::optional(*hours * 3600 + *minutes * 60 + *seconds) : std::nullopt;
}

}  // namespace

NumberStyles::Meaning NumberStyles::meaning_of_builtin(std::size_t id) {
  const auto is_in = [id](std::size_t first, std::size_t last) { return id >= first && id <= last; };
  // 27 to 36 and 50 to 58 are Chinese, Japanese and Korean, and 71 to 81 are Thai.
  if (is_in(18, 21) || is_in(32, 33) || is_in(45, 47) || is_in(75, 76) || is_in(78, 80)) return Meaning::clock;
  if (is_in(34, 35) || is_in(55, 56)) return Meaning::date_or_clock;
  return is_in(14, 22) || is_in(27, 36) || is_in(50, 58) || is_in(71, 81) ? Meaning::date : Meaning::plain;
}

NumberStyles::Meaning NumberStyles::meaning_of_code(std::string_view code) {
  std::string letters;  // without literals, colours and locales
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at] == '"' || code[at] == '[') {
      const std::size_t end = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
      if (is_one_of(ascii_lower(code.substr(at, end - at)), "[h [hh [m [mm [s [ss")) return Meaning::clock;
      at = end;
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      letters += code[at];
    }
  }
  letters = ascii_lower(letters);
  const auto has_any = [&](std::initializer_list<std::string_view> marks) {
    return std::ranges::any_of(marks, [&](std::string_view mark) { return letters.find(mark) != std::string::npos; });
  };
  if (has_any({"general"})) return Meaning::plain;
  // "bb" is the Buddhist year and "ge" that of a Japanese era. Thai has letters of its own, which come doubled.
  if (has_any({"y", "d", "mmm", "bb", "ge", "ปป", "ดด"})) return Meaning::date;
  return has_any({"h", "s", "นน", "ทท"}) ? Meaning::clock : Meaning::plain;
}

void NumberStyles::define_format(std::size_t id, std::string_view code) { custom_formats_[id] = meaning_of_code(code); }

NumberStyles::Meaning NumberStyles::meaning_of(double serial, std::size_t style) const {
  if (style >= format_of_style_.size()) return Meaning::plain;
  const auto custom = custom_formats_.find(format_of_style_[style]);
  const Meaning meaning =
      custom == custom_formats_.end() ? meaning_of_builtin(format_of_style_[style]) : custom->second;
  if (meaning != Meaning::date_or_clock) return meaning;
  return serial < 1 ? Meaning::clock : Meaning::date;
}

std::string NumberStyles::spell_date(double serial) const {
  if (date_system_ == DateSystem::from_1904) serial += days_from_1900_to_1904;
  if (date_system_ == DateSystem::excel_1900) {
    // As it is shown, so that it is not mistaken for the day before or after it.
    if (std::floor(serial) == false_leap_day) return "1900-02-29";
    if (serial >= 1 && serial < false_leap_day) ++serial;
  }
  return format_day(serial + spreadsheet_epoch);
}

double NumberStyles::serial_of_day(double day) const {
  const double serial = day - spreadsheet_epoch;
  if (date_system_ == DateSystem::from_1904) return serial - days_from_1900_to_1904;
  return date_system_ == DateSystem::excel_1900 && serial >= 1 && serial <= false_leap_day ? serial - 1 : serial;
}

std::string NumberStyles::spell(double number, std::size_t style) const {
  if (!std::isfinite(number)) return "#NUM!";
  const Meaning meaning = meaning_of(number, style);
  if (meaning == Meaning::date) return spell_date(number);
  return meaning == Meaning::clock ? format_clock(number * seconds_a_day) : typed_number(number);
}

std::string NumberStyles::spell_iso(std::string_view text, std::size_t style) const {
  std::string_view time = text;
  take_suffix(time, "Z");
  const std::optional<double> day = day_of_iso_date(time.substr(0, 10));
  if (day) time.remove_prefix(10);
  take_prefix(time, "T");
  const std::optional<double> seconds = day && time.empty() ? 0 : seconds_of_iso_time(time);
  if (!seconds) return std::string(text);
  if (!day) return format_clock(*seconds);
  const double serial = serial_of_day(*day);
  if (meaning_of(serial, style) == Meaning::clock) return format_clock(serial * seconds_a_day + *seconds);
  return format_day(*day + *seconds / seconds_a_day);
}

}  // namespace rankscope::importing
