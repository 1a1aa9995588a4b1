#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace rankscope::importing {

inline constexpr double seconds_a_day = 86400;
// Days from 1970-01-01 to day 0 of a spreadsheet's serial dates, 1899-12-30.
inline constexpr double spreadsheet_epoch = -25569;

// Days since 1970-01-01, if the date exists.
std::optional<double> day_number(int year, int month, int day);

// "2014-03-09", followed by " 18:30:00" unless it is midnight.
std::string format_day(double day);

// 1 to 12 for a lower-case month name or its abbreviation in a western European language, otherwise 0.
int month_of(std::string_view word);

}  // namespace rankscope::importing
