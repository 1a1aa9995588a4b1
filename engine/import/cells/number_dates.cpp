#include "engine/import/cells/number_dates.h"

#include <cmath>
#include <numeric>

#include "engine/import/cells/calendar.h"
#include "engine/import/cells/text.h"
#include "engine/import/cells/vocabulary.h"

namespace rankscope::importing {

void read_numbers_as_dates(Moments& moments, std::string_view column) {
  const auto all_between = [&](double low, double high) {
    return all_parsed(moments, [&](const Moment& moment) {
      return moment.kind == MomentKind::number && moment.time >= low && moment.time < high;
    });
  };
  // People count in round numbers, which have a large common divisor. Dates hardly ever do, beyond their unit.
  std::int64_t divisor = 0;
  for (const std::optional<Moment>& moment : moments) {
    if (moment && std::abs(moment->time) < 1e15) divisor = std::gcd(divisor, std::llround(moment->time));
  }
  const bool names_date = compact_name(column).find("date") != std::string::npos;
  const auto are_round = [&](std::int64_t unit) { return !names_date && divisor % unit == 0; };
  const bool count_in_rounds =
      are_round(100) || (!names_date && moments.size() > 1 && divisor >= (moments.size() > 2 ? 10 : 50));
  const auto convert = [&](MomentKind kind, auto day_of) {
    if (!all_parsed(moments, [&](const Moment& moment) { return day_of(moment.time).has_value(); })) return;
    for (std::optional<Moment>& moment : moments) {
      if (moment) moment = Moment{.kind = kind, .time = *day_of(moment->time)};
    }
  };
  if (names_count(column)) return;
  if (all_between(1800'00'00, 2200'00'00)) {
    convert(MomentKind::date, [](int digits) { return day_number(digits / 10000, digits / 100 % 100, digits % 100); });
  } else if (all_between(1800'00, 2200'00)) {
    convert(MomentKind::period, [](int digits) { return day_number(digits / 100, digits % 100, 1); });
  } else if (all_between(10'000, 80'000) && !count_in_rounds) {
    convert(MomentKind::date, [](double serial) { return std::optional(serial + spreadsheet_epoch); });
  } else if ((all_between(1e8, 5e9) && !are_round(1'000'000)) ||
             (all_between(1e11, 5e12) && !are_round(1'000'000'000))) {
    convert(MomentKind::date,
            [](double stamp) { return std::optional(stamp / (stamp < 1e10 ? 1 : 1000) / seconds_a_day); });
  }
}

}  // namespace rankscope::importing
