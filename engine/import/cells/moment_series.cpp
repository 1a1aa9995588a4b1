#include "engine/import/cells/moment_series.h"

#include <cmath>
#include <numeric>
#include <set>

#include "engine/core/ranges.h"
#include "engine/import/cells/calendar.h"
#include "engine/import/cells/label_order.h"
#include "engine/import/cells/text.h"
#include "engine/import/cells/vocabulary.h"

namespace rankscope::importing {
namespace {

std::size_t count_parsed(const Moments& moments) {
  return std::ranges::count_if(moments, &std::optional<Moment>::has_value);
}

// Dates that were saved as numbers: 20140309, 201403, spreadsheet serials, and Unix seconds or milliseconds.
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

class SeriesReader {
 public:
  SeriesReader(std::span<const std::string> labels, std::string_view column, const FileOrder& file_order)
      : labels_(labels), column_(column), file_order_(file_order) {}

  Moments read(DateOrder dates) const {
    Moments moments = read_with({.order = dates, .seasons = true});
    if (std::ranges::all_of(labels_, has_short_parts)) moments = choose_short_form(std::move(moments), dates);
    if (std::ranges::any_of(labels_, names_winter) && !follow_file(moments)) {
      Moments late = read_with({.order = dates, .seasons = true, .winter_ends_year = true});
      if (follow_file(late)) moments = std::move(late);
    }
    read_dotted_labels(moments);
    read_numbers_as_dates(moments, column_);
    return moments;
  }

 private:
  static bool names_winter(const std::string& label) { return label.find("inter") != std::string::npos; }

  // No year of four digits, and more than a bare number.
  static bool has_short_parts(const std::string& label) {
    const std::vector<std::string> words = words_of(label);
    return words.size() > 1 &&
           std::ranges::none_of(words, [](const std::string& word) { return is_all_digits(word) && word.size() > 2; });
  }

  // Forwards or backwards.
  bool follow_file(const Moments& moments) const { return is_monotonic(times_in_order(moments, file_order_())); }

  Moments parse_all(MomentRules rules) const {
    return mapped(labels_, [&](const std::string& label) { return parse_moment(label, rules); });
  }

  Moments read_with(MomentRules rules) const {
    Moments moments = parse_all(rules);
    const MomentRules first_rules = rules;
    rules.seasons = all_parsed(
        moments, [](const Moment& moment) { return moment.kind != MomentKind::period || moment.could_be_season; });
    rules.midnight_is_day = all_parsed(moments, [](const Moment& moment) { return !moment.has_time_of_day; });
    if (!all_parsed(moments, [](const Moment& moment) { return !moment.short_year; }))
      rules.earliest_year = earliest_year_of(moments, rules);
    if (rules != first_rules) moments = parse_all(rules);
    if (const double cycle = cycle_of(moments); cycle > 0) unwrap(moments, cycle);
    return moments;
  }

  // The last of the years of two digits gets its usual century, and the others come before it.
  int earliest_year_of(const Moments& moments, MomentRules usual) const {
    std::vector<double> years;
    for (const std::uint32_t index : file_order_()) {
      if (moments[index] && moments[index]->short_year) years.push_back(*moments[index]->short_year);
    }
    const std::optional<std::vector<double>> unwrapped = unwrap_cycle(years, years_in_century);
    const int first =
        static_cast<int>(unwrapped ? std::ranges::min(*unwrapped) + 1000 : start_of_cycle(years, years_in_century));
    int span = 0;
    for (const double year : years) span = std::max(span, (static_cast<int>(year) + 100 - first % 100) % 100);
    return usual.earliest_year + (first + span + 100 - usual.earliest_year % 100) % 100 - span;
  }

  // After how long the labels come round again, or 0. Numbers do so only as years or parts of one.
  double cycle_of(const Moments& moments) const {
    const auto first = std::ranges::find_if(moments, &std::optional<Moment>::has_value);
    if (first == moments.end()) return 0;
    const Moment& model = **first;
    const auto all_within = [&](double low, double high) {
      return all_parsed(moments, [&](const Moment& moment) {
        return moment.stem == model.stem && !moment.is_on_calendar() && moment.time >= low && moment.time <= high;
      });
    };
    if (model.cycle > 0)
      return all_parsed(moments, [&](const Moment& moment) { return moment.cycle == model.cycle; }) ? model.cycle : 0;
    const std::string unit = step_noun_in(model.stem.empty() ? column_ : model.stem);
    const auto reaches = [&](double time) {
      return !all_parsed(moments, [&](const Moment& moment) { return moment.time < time; });
    };
    if ((unit == "week" || is_one_of(model.stem, "w wk kw")) && all_within(1, 53) && reaches(50)) return 53;
    if (unit == "month" && all_within(1, 12) && reaches(12)) return 12;
    if ((unit == "quarter" || model.stem == "q") && all_within(1, 4) && reaches(4)) return 4;
    if (unit == "hour" && all_within(0, 23) && reaches(21)) return 24;
    const auto has_two_digits = [](const std::string& label) { return std::ranges::count_if(label, is_digit) == 2; };
    const bool may_be_years = unit == "year" || unit == "season" || std::ranges::all_of(labels_, has_two_digits);
    return may_be_years && all_within(0, 99) && reaches(80) ? years_in_century : 0;
  }

  void unwrap(Moments& moments, double cycle) const {
    const std::vector<double> written = times_in_order(moments, file_order_());
    std::optional<std::vector<double>> times = unwrap_cycle(written, cycle);
    // 98, 99, 00 and 01 in any order are years too, since a count has no zero in front and no such gap.
    const bool is_padded =
        std::ranges::any_of(labels_, [](const std::string& label) { return label.starts_with('0'); });
    if (!times && cycle == years_in_century && (is_padded || step_noun_in(column_) == "year")) {
      const double start = start_of_cycle(written, cycle);
      times = written;
      for (double& time : *times) time += time < start ? cycle : 0;
    }
    if (!times) return;
    std::size_t at = 0;
    for (const std::uint32_t index : file_order_()) {
      if (moments[index]) moments[index]->time = (*times)[at++];
    }
  }

  // The length of the whole series in the unit of its labels, which is days or months.
  static double length_in_own_unit(const Moments& moments, const std::vector<double>& times) {
    const bool are_days = all_parsed(moments, [](const Moment& moment) { return moment.cycle > 0; });
    const bool are_seasons = all_parsed(moments, &Moment::could_be_season);
    const auto [first, last] = std::ranges::minmax(times);
    return (last - first) / (are_days ? 1 : are_seasons ? 365 : 30);
  }

  // Mar-30, Mar-31, Apr-01 are days, and Nov-19, Dec-19, Jan-20 are months.
  Moments choose_short_form(Moments usual, DateOrder dates) const {
    if (!all_parsed(usual, [](const Moment& moment) { return moment.kind != MomentKind::date; })) return usual;
    const auto merit_of = [&](const Moments& moments, double favour) {
      const std::vector<double> times = times_in_order(moments, file_order_());
      return std::tuple(times.size(), is_monotonic(times),
                        times.empty() ? 0 : -length_in_own_unit(moments, times) / favour);
    };
    auto best_merit = merit_of(usual, 4);
    Moments best = std::move(usual);
    for (const ShortForm form :
         {ShortForm::month_day, ShortForm::day_month, ShortForm::month_year, ShortForm::year_month}) {
      Moments other = read_with({.order = dates, .seasons = true, .short_form = form});
      const auto merit = merit_of(other, 1);
      if (count_parsed(other) < labels_.size() || merit <= best_merit) continue;
      // Pairs of numbers that are far apart or in no order may be anything, such as age groups.
      const bool is_convincing = std::get<1>(merit) && -std::get<2>(merit) <= 31.0 * (std::ssize(labels_) - 1);
      if (!is_convincing && count_parsed(best) * 2 < labels_.size()) continue;
      std::tie(best, best_merit) = std::pair(std::move(other), merit);
    }
    return best;
  }

  // 1.9 then 1.10, and 2020.9 then 2020.10, are no decimal numbers.
  void read_dotted_labels(Moments& moments) const {
    const std::vector<std::vector<int>> numbers = dotted_numbers(labels_);
    if (numbers.empty() || most_are(moments, &Moment::is_on_calendar)) return;
    const auto is_decimal = [](const std::optional<Moment>& moment) {
      return moment && moment->kind == MomentKind::number;
    };
    if (std::ranges::all_of(moments, is_decimal) && !count_beyond_nine(numbers, moments)) return;
    const auto is_month = [](const std::vector<int>& parts) {
      return parts.size() == 2 && parts[0] >= 1000 && day_number(parts[0], parts[1], 1);
    };
    const bool are_months = std::ranges::all_of(numbers, is_month);
    std::vector<std::vector<int>> sorted = numbers;
    std::ranges::sort(sorted);
    for (std::size_t index = 0; index < moments.size(); ++index) {
      const std::vector<int>& parts = numbers[index];
      const auto place = static_cast<double>(std::ranges::lower_bound(sorted, parts) - sorted.begin());
      moments[index] = are_months ? Moment{.kind = MomentKind::period, .time = *day_number(parts[0], parts[1], 1)}
                                  : Moment{.kind = MomentKind::numbered, .time = place, .stem = "."};
    }
  }

  // Whether what follows the point is a count of its own, rather than decimals.
  bool count_beyond_nine(const std::vector<std::vector<int>>& numbers, const Moments& decimals) const {
    const std::set<std::vector<int>> all(numbers.begin(), numbers.end());
    const auto follows_one_digit = [&](const std::vector<int>& parts) {
      return parts.size() == 2 && parts[1] >= 10 && parts[1] <= 12 &&
             std::ranges::any_of(std::array{1, 2, 3}, [&](int back) {
               return parts[1] - back < 10 && all.contains({parts[0], parts[1] - back});
             });
    };
    const auto is_padded = [](const std::string& label) {
      return label.find(".0") != std::string::npos && !label.ends_with(".0");
    };
    if (std::ranges::any_of(labels_, is_padded)) return false;  // both readings give one order
    if (std::ranges::any_of(numbers, follows_one_digit)) return true;
    return is_monotonic(picked(numbers, file_order_())) && !follow_file(decimals);
  }

  std::span<const std::string> labels_;
  std::string_view column_;
  const FileOrder& file_order_;
};

}  // namespace

std::vector<double> times_in_order(const Moments& moments, std::span<const std::uint32_t> order) {
  std::vector<double> times;
  for (const std::uint32_t index : order) {
    if (moments[index]) times.push_back(moments[index]->time);
  }
  return times;
}

Moments read_moments(std::span<const std::string> labels, std::string_view column, DateOrder dates,
                     const FileOrder& file_order) {
  return SeriesReader(labels, column, file_order).read(dates);
}

double sequence_strength(std::span<const std::string> labels, std::string_view column) {
  constexpr std::size_t enough = 200;
  labels = labels.first(std::min(labels.size(), enough));
  const std::vector<std::uint32_t> order = index_list(labels.size());
  Moments moments = read_moments(labels, column, DateOrder::dmy, [&]() -> const auto& { return order; });
  for (std::size_t index = 0; index < labels.size(); ++index) {
    if (!moments[index]) moments[index] = parse_moment(labels[index]);
  }
  if (most_are(moments, [](const Moment& moment) { return moment.is_dated() || moment.cycle > 0; })) return 1;
  const bool is_named = names_time(column) == Hint::strong;
  if (!most_are(moments, [](const Moment&) { return true; })) return is_named ? 0.5 : 0.15;
  if (is_named || most_are(moments, [](const Moment& moment) { return names_time(moment.stem) == Hint::strong; }))
    return 0.9;
  const std::vector<double> times = times_in_order(moments, order);
  if (!is_monotonic(times) && !has_even_gaps(times)) return 0.2;
  // Words that are numbered may as well be items: "Shop 1", "Shop 2".
  return most_are(moments, [](const Moment& moment) { return moment.stem.size() <= 1; }) ? 0.7 : 0.45;
}

}  // namespace rankscope::importing
