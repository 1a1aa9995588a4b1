#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "engine/import/import_options.h"

namespace rankscope::importing {

enum class MomentKind {
  number,      // 7, 2014
  numbered,    // Week 7
  month_name,  // July
  period,      // 2017-18, July 2004, 2020-Q1
  date,
};

bool is_year(double number);

// A label read as a point in time.
struct Moment {
  MomentKind kind = MomentKind::number;
  double time = 0;                // days since 1970 for periods and dates, otherwise the number itself
  std::string stem;               // of a numbered label: its lower-case words
  bool needs_order = false;       // a date that starts with day and month as numbers
  bool could_be_season = false;   // 2011-12
  bool has_time_of_day = false;   // other than midnight
  std::optional<int> short_year;  // as written, if it has two digits
  double cycle = 0;               // after this much time the label comes round again, as July and Dec 21 do

  bool is_year() const { return kind == MomentKind::number && importing::is_year(time); }
  bool is_on_calendar() const { return kind == MomentKind::period || kind == MomentKind::date; }
  bool is_dated() const { return is_on_calendar() || is_year(); }
};

// What a label of two short parts, such as Mar-30 or 03/04, holds.
enum class ShortForm { usual, month_day, day_month, month_year, year_month };

// What one label cannot tell, but its neighbours can.
struct MomentRules {
  DateOrder order = DateOrder::dmy;
  bool seasons = false;           // 2011-12 is a season, not December
  bool winter_ends_year = false;  // Winter 2020 follows Autumn 2020
  ShortForm short_form = ShortForm::usual;
  int earliest_year = 1950;     // that two digits stand for
  bool midnight_is_day = true;  // whatever its offset: that is how programs write dates that have no time

  bool operator==(const MomentRules&) const = default;
};

std::optional<Moment> parse_moment(std::string_view label, MomentRules rules);
// Under whichever date order fits.
std::optional<Moment> parse_moment(std::string_view label);

}  // namespace rankscope::importing
