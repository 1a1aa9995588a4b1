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

// A label read as a point in time.
struct Moment {
  MomentKind kind = MomentKind::number;
  double time = 0;               // days since 1970 for periods and dates, otherwise the number itself
  std::string stem;              // of a numbered label: its lower-case words
  bool needs_order = false;      // a date that starts with day and month as numbers
  bool could_be_season = false;  // 2011-12

  bool is_year() const;
  bool is_on_calendar() const { return kind == MomentKind::period || kind == MomentKind::date; }
};

// What one label cannot tell, but its neighbours can.
struct MomentRules {
  DateOrder order = DateOrder::dmy;
  bool seasons = false;  // 2011-12 is a season, not December
};

std::optional<Moment> parse_moment(std::string_view label, MomentRules rules);
// Under whichever date order fits.
std::optional<Moment> parse_moment(std::string_view label);

}  // namespace rankscope::importing
