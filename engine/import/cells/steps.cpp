#include "engine/import/cells/steps.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/import/cells/calendar.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/text.h"
#include "engine/import/cells/vocabulary.h"

namespace rankscope::importing {
namespace {

using Moments = std::vector<std::optional<Moment>>;

template <typename Test>
bool all_parsed(const Moments& moments, Test test) {
  return std::ranges::all_of(moments, [&](const std::optional<Moment>& moment) { return !moment || test(*moment); });
}

DateOrder choose_date_order(std::span<const std::string> labels, std::string_view file, const Context& context) {
  const std::string* day_first = nullptr;
  const std::string* month_first = nullptr;
  const std::string* either = nullptr;
  for (const std::string& label : labels) {
    const std::optional<Moment> dmy = parse_moment(label, {.order = DateOrder::dmy});
    if (dmy && !dmy->needs_order) continue;
    const std::optional<Moment> mdy = parse_moment(label, {.order = DateOrder::mdy});
    if (dmy && !mdy && !day_first) day_first = &label;
    if (mdy && !dmy && !month_first) month_first = &label;
    if (dmy && mdy && dmy->time != mdy->time && !either) either = &label;
  }
  if (!day_first && !month_first && !either) return DateOrder::dmy;
  if (day_first && month_first) {
    throw Error(fmt::format("{}: \"{}\" has the day first but \"{}\" the month. Write all dates one way.", file,
                            *day_first, *month_first));
  }
  const DateOrder order = context.options.dates.value_or(month_first ? DateOrder::mdy : DateOrder::dmy);
  if (const std::string* misfit = order == DateOrder::dmy ? month_first : day_first) {
    throw Error(fmt::format("{}: \"{}\" is not a date in the order that --dates gives.", file, *misfit));
  }
  // Nobody who writes dates with points puts the month first.
  if (!context.options.dates && !day_first && !month_first && std::ranges::count(*either, '.') < 2) {
    throw Error(fmt::format(
        "{}: the date \"{}\" may have the day or the month first, and no other date settles it. Use --dates dmy or "
        "--dates mdy.",
        file, *either));
  }
  context.decide("dates", order == DateOrder::dmy ? "day first" : "month first");
  return order;
}

// Dates that were saved as numbers: 20140309, 201403, spreadsheet serials, and Unix seconds or milliseconds.
void read_numbers_as_dates(Moments& moments, std::string_view column) {
  const auto all_between = [&](double low, double high) {
    return all_parsed(moments, [&](const Moment& moment) {
      return moment.kind == MomentKind::number && moment.time >= low && moment.time < high;
    });
  };
  const auto convert = [&](MomentKind kind, auto day_of) {
    if (!all_parsed(moments, [&](const Moment& moment) { return day_of(moment.time).has_value(); })) return;
    for (std::optional<Moment>& moment : moments) {
      if (moment) moment = Moment{.kind = kind, .time = *day_of(moment->time)};
    }
  };
  const std::string name = compact_name(column);
  if (is_one_of(name, "step iteration epoch")) return;
  if (all_between(1800'00'00, 2200'00'00)) {
    convert(MomentKind::date, [](int digits) { return day_number(digits / 10000, digits / 100 % 100, digits % 100); });
  } else if (all_between(1800'00, 2200'00)) {
    convert(MomentKind::period, [](int digits) { return day_number(digits / 100, digits % 100, 1); });
  } else if (all_between(10'000, 80'000)) {
    convert(MomentKind::date, [](double serial) { return std::optional(serial + spreadsheet_epoch); });
  } else if (all_between(1e8, 5e9) || all_between(1e11, 5e12)) {
    convert(MomentKind::date,
            [](double stamp) { return std::optional(stamp / (stamp < 1e10 ? 1 : 1000) / seconds_a_day); });
  }
}

// A season from August to May stays in that order; months in any other order are sorted.
void unwrap_months(Moments& moments) {
  const double first = moments.front()->time;
  const auto unwrapped = [&](const std::optional<Moment>& month) {
    return month->time + (month->time < first ? 12 : 0);
  };
  if (!std::ranges::is_sorted(moments, {}, unwrapped)) return;
  for (std::optional<Moment>& month : moments) month->time = unwrapped(month);
}

// Puts the moments on one scale, if they have one.
bool unify(Moments& moments) {
  const auto parsed = static_cast<std::size_t>(std::ranges::count_if(moments, &std::optional<Moment>::has_value));
  if (parsed == 0) return false;
  const auto is_dated = [](const Moment& moment) { return moment.is_on_calendar() || moment.is_year(); };
  if (all_parsed(moments, is_dated) && parsed * 3 >= moments.size() * 2) {
    if (all_parsed(moments, [](const Moment& moment) { return moment.is_year(); })) return true;
    for (std::optional<Moment>& moment : moments) {
      if (moment && moment->is_year()) moment->time = *day_number(static_cast<int>(moment->time), 1, 1);
    }
    return true;
  }
  if (parsed < moments.size()) return false;
  const Moment first = *moments.front();
  if (!all_parsed(moments,
                  [&](const Moment& moment) { return moment.kind == first.kind && moment.stem == first.stem; })) {
    return false;
  }
  if (first.kind == MomentKind::month_name) unwrap_months(moments);
  return true;
}

// "2019 est." among years is a year, and "about 5" among dates is a stray.
void settle_strays_among_years(Moments& moments) {
  const auto dated = std::ranges::count_if(
      moments, [](const auto& moment) { return moment && (moment->is_year() || moment->is_on_calendar()); });
  if (static_cast<std::size_t>(dated) * 3 < moments.size() * 2) return;
  for (std::optional<Moment>& moment : moments) {
    if (!moment || moment->kind != MomentKind::numbered) continue;
    moment->kind = MomentKind::number;
    moment->stem.clear();
    if (!moment->is_year()) moment.reset();
  }
}

std::string step_label(const Moment& moment, const std::string& typed) {
  if (moment.kind == MomentKind::date) return format_day(moment.time);
  const bool is_whole = moment.kind == MomentKind::number && moment.time == std::floor(moment.time);
  if (is_whole && (moment.is_year() || (typed.find('.') != std::string::npos && parse_plain_number(typed)))) {
    return fmt::format("{}", moment.time);
  }
  return typed;
}

Timeline timeline_of_categories(std::span<const std::string> labels) {
  Timeline timeline;
  for (const std::string& label : labels) {
    timeline.step_of_label.push_back(timeline.steps.size());
    timeline.steps.push_back({label, static_cast<double>(timeline.steps.size())});
  }
  return timeline;
}

}  // namespace

Timeline make_timeline(std::span<const std::string> labels, std::string_view column, std::string_view file,
                       const Context& context) {
  MomentRules rules{.order = choose_date_order(labels, file, context), .seasons = true};
  Moments moments(labels.size());
  const auto parse_all = [&] {
    std::ranges::transform(labels, moments.begin(),
                           [&](const std::string& label) { return parse_moment(label, rules); });
  };
  parse_all();
  if (!all_parsed(moments,
                  [](const Moment& moment) { return moment.kind != MomentKind::period || moment.could_be_season; })) {
    rules.seasons = false;
    parse_all();
  }
  context.progress.throw_if_cancelled();
  read_numbers_as_dates(moments, column);
  settle_strays_among_years(moments);
  if (!unify(moments)) return timeline_of_categories(labels);

  std::vector<std::uint32_t> order;
  for (std::uint32_t index = 0; index < labels.size(); ++index) {
    if (moments[index]) order.push_back(index);
  }
  std::ranges::stable_sort(order, {}, [&](std::uint32_t index) { return moments[index]->time; });
  Timeline timeline{.step_of_label = std::vector(labels.size(), Timeline::no_step), .is_chronological = true};
  for (const std::uint32_t index : order) {
    const Moment& moment = *moments[index];
    if (timeline.steps.empty() || timeline.steps.back().time != moment.time) {
      const std::string label = step_label(moment, labels[index]);
      // Labels stop at whole seconds, so closer moments keep their own spelling.
      const bool is_close =
          moment.kind == MomentKind::date && !timeline.steps.empty() && label == format_day(timeline.steps.back().time);
      timeline.steps.push_back({is_close ? labels[index] : label, moment.time});
    }
    timeline.step_of_label[index] = timeline.steps.size() - 1;
  }
  return timeline;
}

}  // namespace rankscope::importing
