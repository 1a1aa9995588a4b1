#include "engine/import/cells/moments.h"

#include <cmath>
#include <vector>

#include "engine/core/names.h"
#include "engine/import/cells/calendar.h"
#include "engine/import/cells/durations.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/text.h"

namespace rankscope::importing {
namespace {

struct LabelNumber {
  int value = 0;
  std::size_t digits = 0;

  bool is_full_year() const { return digits == 4; }
  // Two-digit years follow POSIX: 69 is 1969 and 68 is 2068.
  int year() const { return digits == 4 ? value : digits == 2 ? value + (value < 69 ? 2000 : 1900) : 0; }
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

std::optional<Moment> calendar_moment(MomentKind kind, int year, int month, int day) {
  const std::optional<double> time = day_number(year, month, day);
  if (!time) return std::nullopt;
  return Moment{.kind = kind, .time = *time};
}

std::optional<Moment> parse_number_pair(LabelNumber first, LabelNumber second, MomentRules rules) {
  const bool is_season = second.digits == 2 && first.year() != 0 && (first.value + 1) % 100 == second.value;
  const bool is_span = first.is_full_year() && second.is_full_year() && second.value > first.value;
  const bool is_month = first.is_full_year() && second.digits <= 2 && second.value <= 12;
  std::optional<Moment> moment;
  if (is_span || (is_season && (rules.seasons || !is_month))) {
    moment = calendar_moment(MomentKind::period, first.year(), 1, 1);
  } else if (is_month) {
    moment = calendar_moment(MomentKind::period, first.value, second.value, 1);
  } else if (second.is_full_year() && first.digits <= 2) {
    moment = calendar_moment(MomentKind::period, second.value, first.value, 1);
  }
  if (moment) moment->could_be_season = is_season || is_span;
  return moment;
}

std::optional<Moment> parse_numeric_date(const std::vector<LabelNumber>& numbers, DateOrder order) {
  if (numbers[0].is_full_year()) {
    return calendar_moment(MomentKind::date, numbers[0].value, numbers[1].value, numbers[2].value);
  }
  const std::size_t month = order == DateOrder::dmy ? 1 : 0;
  auto moment = calendar_moment(MomentKind::date, numbers[2].year(), numbers[month].value, numbers[1 - month].value);
  if (moment) moment->needs_order = true;
  return moment;
}

// 2020-Q1, Q1 2020, 1Q20, 2020M01, 2020-W05, H2 2020.
std::optional<Moment> parse_part_of_year(const LabelParts& parts) {
  const bool year_is_first = parts.numbers[0].is_full_year();
  const int year = parts.numbers[year_is_first ? 0 : 1].year();
  const int part = parts.numbers[year_is_first ? 1 : 0].value;
  if (part < 1 || part > 53) return std::nullopt;
  if (is_one_of(parts.words, "w wk week kw")) {
    auto moment = calendar_moment(MomentKind::period, year, 1, 1);
    if (moment) moment->time += (part - 1) * 6.99;  // week 53 must come before the next year's first
    return moment;
  }
  const int months = is_one_of(parts.words, "q qtr quarter t") ? 3
                     : is_one_of(parts.words, "h s")           ? 6
                     : parts.words == "m"                      ? 1
                                                               : 0;
  return months == 0 ? std::nullopt : calendar_moment(MomentKind::period, year, (part - 1) * months + 1, 1);
}

std::optional<Moment> parse_with_month(const LabelParts& parts, std::string_view label) {
  const std::vector<LabelNumber>& numbers = parts.numbers;
  if (parts.shape == "M") return Moment{.kind = MomentKind::month_name, .time = static_cast<double>(parts.month)};
  if (parts.shape == "MN" || parts.shape == "NM") {
    // Spreadsheets write Jan-20 for a month, and 20-Jan or Jan 20 for a day.
    const bool names_year = numbers[0].is_full_year() || (parts.shape == "MN" && numbers[0].digits == 2 &&
                                                          label.find_first_of("-'") != std::string_view::npos);
    constexpr int leap_year = 2000;
    return names_year ? calendar_moment(MomentKind::period, numbers[0].year(), parts.month, 1)
                      : calendar_moment(MomentKind::period, leap_year, parts.month, numbers[0].value);
  }
  if (parts.shape != "MNN" && parts.shape != "NMN") return std::nullopt;
  const std::size_t year = numbers[0].is_full_year() ? 0 : 1;
  return calendar_moment(MomentKind::date, numbers[year].year(), parts.month, numbers[1 - year].value);
}

std::optional<Moment> parse_day_or_longer(std::string_view label, MomentRules rules) {
  const LabelParts parts = split_label(label);
  if (parts.month != 0) return parse_with_month(parts, label);
  if (parts.shape == "NN") return parse_number_pair(parts.numbers[0], parts.numbers[1], rules);
  if (parts.shape == "NNN") return parse_numeric_date(parts.numbers, rules.order);
  if (parts.shape == "NwN" || parts.shape == "wNN") return parse_part_of_year(parts);
  if (parts.numbers.size() != 1) return std::nullopt;
  const double number = parts.numbers[0].value;
  if (parts.words.empty() && parts.numbers[0].is_full_year()) return Moment{.time = number};  // 2020*, 2020年
  if (is_one_of(parts.words, "bc bce")) return Moment{.time = -number};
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

bool Moment::is_year() const {
  return kind == MomentKind::number && time >= 1000 && time <= 2200 && time == std::floor(time);
}

std::optional<Moment> parse_moment(std::string_view label, MomentRules rules) {
  constexpr std::size_t longest_label = 80;
  if (label.size() > longest_label) return std::nullopt;
  const std::string folded = fold_to_ascii(label);
  label = without_footnotes(trim(folded));
  if (const std::optional<double> number = parse_plain_number(label)) return Moment{.time = *number};

  const std::size_t colon = label.find(':');
  if (colon == std::string_view::npos) return parse_day_or_longer(label, rules);
  const std::size_t gap = label.find_last_of("T ", colon);
  const std::optional<double> seconds = parse_time_of_day(label.substr(gap + 1));
  if (!seconds) return parse_day_or_longer(label, rules);
  if (gap == std::string_view::npos) return Moment{.kind = MomentKind::numbered, .time = *seconds, .stem = ":"};
  std::optional<Moment> moment = parse_day_or_longer(label.substr(0, gap), rules);
  if (!moment || moment->kind != MomentKind::date) return std::nullopt;
  // Midnight anywhere is the day itself: that is how programs write dates that have no time.
  const bool is_midnight = label.substr(gap + 1).starts_with("00:00:00");
  if (!is_midnight) moment->time += *seconds / seconds_a_day;
  return moment;
}

std::optional<Moment> parse_moment(std::string_view label) {
  std::optional<Moment> moment = parse_moment(label, {.order = DateOrder::dmy});
  return moment ? moment : parse_moment(label, {.order = DateOrder::mdy});
}

}  // namespace rankscope::importing
