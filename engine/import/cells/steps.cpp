#include "engine/import/cells/steps.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "engine/core/ranges.h"
#include "engine/import/cells/calendar.h"
#include "engine/import/cells/label_order.h"
#include "engine/import/cells/moment_series.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/text.h"

namespace rankscope::importing {
namespace {

DateOrder choose_date_order(std::span<const std::string> labels, std::string_view file, const Context& context) {
  // Versions such as 1.9.3 and 1.10.12 are no dates, though some would pass for one.
  const auto is_moment = [](const std::string& label) { return parse_moment(label).has_value(); };
  if (!dotted_numbers(labels).empty() && std::ranges::count_if(labels, is_moment) * 3 < std::ssize(labels) * 2)
    return DateOrder::dmy;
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
    refuse("{}: \"{}\" has the day first but \"{}\" the month. Write all dates one way.", file, *day_first,
           *month_first);
  }
  const DateOrder order = context.options.dates.value_or(month_first ? DateOrder::mdy : DateOrder::dmy);
  if (const std::string* misfit = order == DateOrder::dmy ? month_first : day_first)
    refuse("{}: \"{}\" is not a date in the order that --dates gives.", file, *misfit);
  // Nobody who writes dates with points puts the month first.
  if (!context.options.dates && !day_first && !month_first && std::ranges::count(*either, '.') < 2) {
    context.ask({fmt::format("{}: the date \"{}\" may have the day or the month first, and no other date settles it.",
                             file, *either),
                 {{"The day is first", context.with(&ImportOptions::dates, DateOrder::dmy)},
                  {"The month is first", context.with(&ImportOptions::dates, DateOrder::mdy)}}});
  }
  context.decide("dates", order == DateOrder::dmy ? "day first" : "month first");
  return order;
}

// Puts dates and years on one scale, if most labels are such.
bool unify_dates(Moments& moments) {
  if (!all_parsed(moments, &Moment::is_dated) || !most_are(moments, &Moment::is_dated)) return false;
  if (all_parsed(moments, &Moment::is_year)) return true;
  for (std::optional<Moment>& moment : moments) {
    if (moment && moment->is_year()) moment->time = *day_number(static_cast<int>(moment->time), 1, 1);
  }
  return true;
}

// Forgets the moments that are not counted like most, and returns how many are left.
std::size_t keep_commonest_kind(Moments& moments) {
  std::map<std::pair<MomentKind, std::string>, std::size_t> counts;
  for (const std::optional<Moment>& moment : moments) {
    if (moment) ++counts[{moment->kind, moment->stem}];
  }
  if (counts.empty()) return 0;
  const auto [kind, count] = *std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
  for (std::optional<Moment>& moment : moments) {
    if (moment && std::pair(moment->kind, moment->stem) != kind) moment.reset();
  }
  return count;
}

// "2019 est." among years is a year, and "about 5" among dates is a stray.
void settle_strays_among_years(Moments& moments) {
  if (!most_are(moments, &Moment::is_dated)) return;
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
    return fmt::format("{}", parse_plain_number(typed).value_or(moment.time));
  }
  return typed;
}

Timeline timeline_of_categories(std::span<const std::string> labels, std::span<const std::uint32_t> order) {
  Timeline timeline{.step_of_label = std::vector(labels.size(), Timeline::no_step)};
  for (const std::uint32_t index : order) {
    timeline.step_of_label[index] = timeline.steps.size();
    timeline.steps.push_back({labels[index], static_cast<double>(timeline.steps.size())});
  }
  return timeline;
}

// Words among numbered steps, such as Prologue and Final, keep their places if the numbers run one way.
std::vector<std::uint32_t> order_among_numbered(std::vector<std::uint32_t> order, const Moments& moments,
                                                std::span<const std::string> labels, std::string_view file,
                                                const Context& context) {
  const std::vector<double> times = times_in_order(moments, order);
  if (is_monotonic(times)) {
    if (!std::ranges::is_sorted(times)) std::ranges::reverse(order);
    return order;
  }
  const auto is_numbered = [&](std::uint32_t index) { return moments[index].has_value(); };
  const std::string& word = labels[*std::ranges::find_if_not(order, is_numbered)];
  const bool word_is_first = !is_numbered(order[0]);
  std::stable_sort(std::ranges::find_if(order, is_numbered), order.end(), [&](std::uint32_t left, std::uint32_t right) {
    return moments[left] && (!moments[right] || moments[left]->time < moments[right]->time);
  });
  context.warn("{}: the steps are sorted by their numbers. \"{}\" has none, and is put {} them.", file, excerpt(word),
               word_is_first ? "before" : "after");
  return order;
}

Timeline timeline_of_moments(std::span<const std::string> labels, const Moments& moments) {
  auto order = filtered(index_list(labels.size()), [&](std::uint32_t index) { return moments[index].has_value(); });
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

}  // namespace

Timeline make_timeline(std::span<const std::string> labels, std::string_view column, std::string_view file,
                       const Context& context, const std::function<std::vector<std::uint32_t>()>& find_order) {
  std::vector<std::uint32_t> order;
  const FileOrder file_order = [&]() -> const std::vector<std::uint32_t>& {
    if (order.size() != labels.size()) order = find_order ? find_order() : index_list(labels.size());
    return order;
  };
  Moments moments = read_moments(labels, column, choose_date_order(labels, file, context), file_order);
  context.progress.throw_if_cancelled();
  settle_strays_among_years(moments);
  if (unify_dates(moments)) return timeline_of_moments(labels, moments);

  const std::size_t numbered = keep_commonest_kind(moments);
  const auto is_missing = [](const std::string& label) { return parse_cell(label).kind == CellKind::missing; };
  const std::size_t named = labels.size() - std::ranges::count_if(labels, is_missing);
  if (numbered > 0 && numbered == named) return timeline_of_moments(labels, moments);
  const bool are_bare = all_parsed(moments, [](const Moment& moment) { return moment.stem.empty(); });
  if (numbered < (are_bare ? 2 : 3) || numbered * 3 < named * 2) return timeline_of_categories(labels, file_order());
  auto kept = filtered(file_order(), [&](std::uint32_t index) { return !is_missing(labels[index]); });
  return timeline_of_categories(labels, order_among_numbered(std::move(kept), moments, labels, file, context));
}

}  // namespace rankscope::importing
