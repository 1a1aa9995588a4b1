#include "engine/import/cells/moments.h"

#include <cmath>
#include <vector>

#include "engine/core/names.h"
#include "engine/import/cells/calendar.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/text.h"

namespace rankscope::importing {
namespace {

struct LabelNumber {
  int value = 0;
  std::size_t digits = 0;

  bool is_full_year() const { return digits == 4; }
  bool is_short() const { return digits <= 2; }
  // 0 if it is none.
  int year(MomentRules rules) const {
    if (digits != 2) return is_full_year() ? value : 0;
    return rules.earliest_year + (value + 100 - rules.earliest_year % 100) % 100;
  }
};

// A label without its punctuation and filler words. `shape` has N for a number, M for a month and w for another word.
struct LabelParts {
  std::string shape;
  std::vector<LabelNumber> numbers;
  int month = 0;
  std::string words;
};

LabelParts split_label(std::string_view label) {
  constexpr std::string_view fillers =
      "st nd rd th of de 年 月 日 년 월 일 mon tue tues wed thu thur thurs fri sat sun "
      "monday tuesday wednesday thursday friday saturday sunday";
  LabelParts parts;
  for (const std::string& word : words_of(label)) {
    if (is_all_digits(word) && word.size() <= 9) {
      parts.shape += 'N';
      parts.numbers.push_back({std::stoi(word), word.size()});
    } else if (const int month = month_of(word)) {
      parts.shape += 'M';
      parts.month = month;
    } else if (!is_one_of(word, fillers)) {
      parts.shape += 'w';
      parts.words += parts.words.empty() ? word : " " + word;
    }
  }
  return parts;
}

std::optional<Moment> calendar_moment(MomentKind kind, LabelNumber year, int month, int day, MomentRules rules) {
  const std::optional<double> time = day_number(year.year(rules), month, day);
  if (!time) return std::nullopt;
  return Moment{.kind = kind, .time = *time, .short_year = year.is_short() ? std::optional(year.value) : std::nullopt};
}

std::optional<Moment> month_moment(LabelNumber year, int month, MomentRules rules) {
  return calendar_moment(MomentKind::period, year, month, 1, rules);
}

std::optional<Moment> day_of_any_year(int month, int day) {
  constexpr LabelNumber leap_year = {2000, 4};
  std::optional<Moment> moment = calendar_moment(MomentKind::period, leap_year, month, day, {});
  if (moment) moment->cycle = 366;
  return moment;
}

std::optional<Moment> parse_short_pair(LabelNumber first, LabelNumber second, MomentRules rules) {
  if (rules.short_form == ShortForm::month_day) return day_of_any_year(first.value, second.value);
  if (rules.short_form == ShortForm::day_month) return day_of_any_year(second.value, first.value);
  return rules.short_form == ShortForm::month_year ? month_moment(second, first.value, rules)
                                                   : month_moment(first, second.value, rules);
}

std::optional<Moment> parse_number_pair(LabelNumber first, LabelNumber second, MomentRules rules) {
  if (first.is_short() && second.is_short() && rules.short_form != ShortForm::usual)
    return parse_short_pair(first, second, rules);
  const bool is_season = second.digits == 2 && first.year(rules) != 0 && (first.value + 1) % 100 == second.value;
  const bool is_span = first.is_full_year() && second.is_full_year() && second.value > first.value;
  const bool is_month = first.is_full_year() && second.is_short() && second.value >= 1 && second.value <= 12;
  std::optional<Moment> moment;
  if (is_span || (is_season && (rules.seasons || !is_month))) {
    moment = month_moment(first, 1, rules);
  } else if (is_month) {
    moment = month_moment(first, second.value, rules);
  } else if (second.is_full_year() && first.is_short()) {
    moment = month_moment(second, first.value, rules);
  }
  if (moment) moment->could_be_season = is_season || is_span;
  return moment;
}

std::optional<Moment> parse_numeric_date(const std::vector<LabelNumber>& numbers, MomentRules rules) {
  if (numbers[0].is_full_year()) {
    return calendar_moment(MomentKind::date, numbers[0], numbers[1].value, numbers[2].value, rules);
  }
  const std::size_t month = rules.order == DateOrder::dmy ? 1 : 0;
  auto moment = calendar_moment(MomentKind::date, numbers[2], numbers[month].value, numbers[1 - month].value, rules);
  if (moment) moment->needs_order = true;
  return moment;
}

// 2020-Q1, Q1 2020, 1Q20, 2020M01, 2020-W05, H2 2020.
std::optional<Moment> parse_part_of_year(const LabelParts& parts, MomentRules rules) {
  const bool year_is_first = parts.numbers[0].is_full_year() || (parts.numbers[0].digits > parts.numbers[1].digits);
  const LabelNumber year = parts.numbers[year_is_first ? 0 : 1];
  const int part = parts.numbers[year_is_first ? 1 : 0].value;
  if (part < 1 || part > 53) return std::nullopt;
  if (is_one_of(parts.words, "w wk week kw") ||
      (year.is_full_year() && is_one_of(parts.words, "round race stage matchday gameweek gw"))) {
    auto moment = month_moment(year, 1, rules);
    if (moment) moment->time += (part - 1) * 6.99;  // week 53 must come before the next year's first
    return moment;
  }
  const int months = is_one_of(parts.words, "q qtr quarter t") ? 3
                     : is_one_of(parts.words, "h s")           ? 6
                     : parts.words == "m"                      ? 1
                                                               : 0;
  return months == 0 ? std::nullopt : month_moment(year, (part - 1) * months + 1, rules);
}

// Whether the number beside a month's name is its year. Spreadsheets write Jan-20 for a month, and 20-Jan or Jan 20
// for a day.
bool number_is_year(const LabelParts& parts, std::string_view label, ShortForm form) {
  if (parts.numbers[0].is_full_year()) return true;
  if (form != ShortForm::usual) return form == ShortForm::month_year || form == ShortForm::year_month;
  return parts.shape == "MN" && parts.numbers[0].digits == 2 && label.find_first_of("-'") != std::string_view::npos;
}

std::optional<Moment> parse_with_month(const LabelParts& parts, std::string_view label, MomentRules rules) {
  const std::vector<LabelNumber>& numbers = parts.numbers;
  if (parts.shape == "M")
    return Moment{.kind = MomentKind::month_name, .time = static_cast<double>(parts.month), .cycle = 12};
  if (parts.shape == "MN" || parts.shape == "NM") {
    return number_is_year(parts, label, rules.short_form) ? month_moment(numbers[0], parts.month, rules)
                                                          : day_of_any_year(parts.month, numbers[0].value);
  }
  if (parts.shape != "MNN" && parts.shape != "NMN") return std::nullopt;
  const std::size_t year = numbers[0].is_full_year() ? 0 : 1;
  return calendar_moment(MomentKind::date, numbers[year], parts.month, numbers[1 - year].value, rules);
}

int month_of_season(std::string_view word, MomentRules rules) {
  if (word == "winter") return rules.winter_ends_year ? 12 : 1;
  return word == "spring" ? 4 : word == "summer" ? 7 : is_one_of(word, "autumn fall") ? 10 : 0;
}

std::optional<Moment> parse_day_or_longer(std::string_view label, MomentRules rules) {
  const LabelParts parts = split_label(label);
  if (parts.month != 0) return parse_with_month(parts, label, rules);
  if (parts.shape == "NN") return parse_number_pair(parts.numbers[0], parts.numbers[1], rules);
  if (parts.shape == "NNN") return parse_numeric_date(parts.numbers, rules);
  if (parts.shape == "NwN" || parts.shape == "wNN") return parse_part_of_year(parts, rules);
  if (parts.numbers.size() != 1) return std::nullopt;
  const double number = parts.numbers[0].value;
  if (parts.words.empty() && parts.numbers[0].is_full_year()) return Moment{.time = number};  // 2020*, 2020年
  if (const int month = month_of_season(parts.words, rules); month != 0 && parts.numbers[0].is_full_year())
    return month_moment(parts.numbers[0], month, rules);
  if (is_one_of(parts.words, "bc bce")) return Moment{.time = -number};
  if (is_one_of(parts.words, "ad ce")) return Moment{.time = number};
  return Moment{.kind = MomentKind::numbered, .time = number, .stem = parts.words};
}

// Seconds from midnight UTC in "18:30", "6:30:00 PM" or "18:30:00+01:00".
std::optional<double> parse_time_of_day(std::string_view text) {
  std::string clock(text.substr(0, text.find_first_not_of("0123456789:.")));
  const std::string rest = ascii_lower(trim(text.substr(clock.size())));
  if (std::ranges::count(clock, ':') == 1) clock += ":00";
  const std::optional<double> seconds = parse_duration(clock);
  if (!seconds || *seconds > seconds_a_day) return std::nullopt;
  if (rest.empty() || is_one_of(rest, "z utc gmt")) return seconds;
  if (rest == "am" || rest == "pm") return std::fmod(*seconds, 43200) + (rest == "pm" ? 43200 : 0);
  std::string offset = rest.substr(1);
  std::erase(offset, ':');
  if (offset.size() == 2) offset += "00";
  if ((rest[0] != '+' && rest[0] != '-') || offset.size() != 4 || !is_all_digits(offset)) return std::nullopt;
  const int ahead = std::stoi(offset) / 100 * 3600 + std::stoi(offset) % 100 * 60;
  return *seconds - (rest[0] == '+' ? ahead : -ahead);
}

}  // namespace

bool is_year(double number) { return number >= 1000 && number <= 2200 && number == std::floor(number); }

std::optional<Moment> parse_moment(std::string_view label, MomentRules rules) {
  constexpr std::size_t longest_label = 80;
  if (label.size() > longest_label) return std::nullopt;
  const std::string folded = fold_to_ascii(label);
  label = without_footnotes(trim(folded));
  const bool may_be_day = rules.short_form != ShortForm::usual && label.find('.') + 3 == label.size();  // 21.12
  if (const auto number = parse_plain_number(label); number && !may_be_day) return Moment{.time = *number};

  const std::size_t colon = label.find(':');
  if (colon == std::string_view::npos) return parse_day_or_longer(label, rules);
  const std::size_t gap = label.find_last_of("T ", colon);
  const std::optional<double> seconds = parse_time_of_day(label.substr(gap + 1));
  if (!seconds) return parse_day_or_longer(label, rules);
  if (gap == std::string_view::npos)
    return Moment{.kind = MomentKind::numbered, .time = *seconds, .stem = ":", .cycle = seconds_a_day};
  std::optional<Moment> moment = parse_day_or_longer(label.substr(0, gap), rules);
  if (!moment || moment->kind != MomentKind::date) return std::nullopt;
  const std::string_view clock = label.substr(gap + 1);
  moment->has_time_of_day = clock.substr(0, clock.find_first_of("+-Z")).find_first_not_of("0:.") != std::string::npos;
  if (moment->has_time_of_day || !rules.midnight_is_day) moment->time += *seconds / seconds_a_day;
  return moment;
}

std::optional<Moment> parse_moment(std::string_view label) {
  std::optional<Moment> moment = parse_moment(label, {.order = DateOrder::dmy});
  return moment ? moment : parse_moment(label, {.order = DateOrder::mdy});
}

}  // namespace rankscope::importing
