#include "engine/import/cells/calendar.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include <fmt/format.h>

#include "engine/import/cells/text.h"

namespace rankscope::importing {

std::optional<double> day_number(int year, int month, int day) {
  if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31) return std::nullopt;
  const std::chrono::year_month_day date = std::chrono::year(year) / month / day;
  if (!date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch().count();
}

std::string format_day(double day) {
  constexpr double first_day = -719162;  // of the year 1
  constexpr double last_day = 2932896;   // of the year 9999
  const std::chrono::sys_seconds moment{
      std::chrono::seconds(std::llround(std::clamp(day, first_day, last_day) * seconds_a_day))};
  const auto midnight = std::chrono::floor<std::chrono::days>(moment);
  const std::chrono::year_month_day date(midnight);
  std::string text = fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                                 static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  const auto seconds = (moment - midnight).count();
  if (seconds != 0) text += fmt::format(" {:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
  return text;
}

int month_of(std::string_view word) {
  constexpr std::array<std::string_view, 12> names = {
      "jan january januar janvier janv enero ene janeiro gennaio januari",
      "feb february februar février févr fevrier febrero fevereiro fev febbraio februari",
      "mar march märz mär mrz mars marzo março maart",
      "apr april avril avr abril abr aprile",
      "may mai mayo maio maggio mei",
      "jun june juni juin junio junho giugno",
      "jul july juli juillet juil julio julho luglio",
      "aug august août aout agosto ago augustus",
      "sep sept september septembre septiembre setembro settembre",
      "oct october oktober okt octobre octubre outubro ottobre",
      "nov november novembre noviembre novembro",
      "dec december dezember dez décembre déc decembre diciembre dic dezembro dicembre"};
  if (word.size() < 3 || is_digit(word[0])) return 0;
  const auto found = std::ranges::find_if(names, [&](std::string_view list) { return is_one_of(word, list); });
  return found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

}  // namespace rankscope::importing
