#include "engine/import/cells/number_dates.h"

#include <cmath>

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
  // People count in round numbers, and dates hardly ever fall on them.
  const bool names_date = compact_name(column).find("date") != std::string::npos;
  const auto are_round = [&](double unit) {
    return !names_date && all_parsed(moments, [&](const Moment& moment) { return std::fmod(moment.time, unit) == 0; });
  };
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
  } else if (all_between(10'000, 80'000) && !are_round(100) && !are_round(256)) {
    convert(MomentKind::date, [](double serial) { return std::optional(serial + spreadsheet_epoch); });
  } else if ((all_between(1e8, 5e9) && !are_round(1e6)) || (all_between(1e11, 5e12) && !are_round(1e9))) {
    convert(MomentKind::date,
            [](double stamp) { return std::optional(stamp / (stamp < 1e10 ? 1 : 1000) / seconds_a_day); });
  }
}

}  // namespace rankscope::importing
