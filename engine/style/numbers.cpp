#include "engine/style/numbers.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <fmt/format.h>

namespace rankscope {
namespace {

constexpr int most_digits = 15;  // all that a double holds

std::string with_sign(double value, const std::string& digits) {
  return value < 0 && digits.find_first_of("123456789") != std::string::npos ? "−" + digits : digits;
}

std::string fixed(double value, int decimals) {
  std::string digits = fmt::format("{:.{}f}", std::abs(value), decimals);
  for (auto at = static_cast<std::ptrdiff_t>(std::min(digits.find('.'), digits.size())) - 3; at > 0; at -= 3) {
    digits.insert(at, ",");
  }
  return with_sign(value, digits);
}

std::string without_trailing_zeros(std::string text) {
  if (text.find('.') == std::string::npos) return text;
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

int whole_digits(double value) {
  return value == 0 ? 1 : static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1;
}

bool needs_exponent(double value) { return value != 0 && (std::abs(value) < 1e-5 || std::abs(value) >= 1e15); }

std::string clock(double seconds, int decimals) {
  const double fractions = std::pow(10.0, decimals);
  const double rounded = std::round(std::abs(seconds) * fractions) / fractions;
  const auto minutes = static_cast<long long>(rounded / 60);
  const std::string rest =
      fmt::format("{:0{}.{}f}", rounded - 60.0 * minutes, decimals > 0 ? decimals + 3 : 2, decimals);
  return with_sign(seconds, minutes >= 60 ? fmt::format("{}:{:02}:{}", minutes / 60, minutes % 60, rest)
                                          : fmt::format("{}:{}", minutes, rest));
}

std::string compact(double value, int digits) {
  if (needs_exponent(value)) return with_sign(value, fmt::format("{:.{}g}", std::abs(value), digits));
  constexpr std::array<const char*, 5> suffixes = {"", "k", "M", "B", "T"};
  const int thousands = std::clamp((whole_digits(value) - 1) / 3, 0, 4);
  const double scaled = value / std::pow(1000.0, thousands);
  return without_trailing_zeros(fixed(scaled, std::max(0, digits - whole_digits(scaled)))) + suffixes[thousands];
}

// Holes count as exact.
bool are_exact(std::span<const double> values, int decimals) {
  const double shift = std::pow(10.0, decimals);
  return std::none_of(values.begin(), values.end(),
                      [&](double value) { return std::abs(value * shift - std::round(value * shift)) > 1e-6; });
}

bool keeps_values_apart(std::span<const double> values, const std::vector<std::string>& labels) {
  std::map<std::string_view, double> seen;
  for (std::size_t index = 0; index < values.size(); ++index) {
    const double earlier = seen.emplace(labels[index], values[index]).first->second;
    // Differences in the last bits are noise from arithmetic.
    if (std::abs(earlier - values[index]) > 1e-12 * std::abs(earlier)) return false;
  }
  return true;
}

}  // namespace

std::string plural_of(std::string_view noun) {
  const bool takes_ies = noun.size() > 1 && noun.back() == 'y' &&
                         std::string_view("aeou").find(noun[noun.size() - 2]) == std::string_view::npos;
  return takes_ies ? std::string(noun.substr(0, noun.size() - 1)) + "ies" : std::string(noun) + "s";
}

std::string format_count(double count) { return fixed(count, 0); }

std::string format_count(double count, std::string_view noun) {
  return format_count(count) + " " + (count == 1 ? std::string(noun) : plural_of(noun));
}

std::string format_value(double value, bool is_duration) {
  if (needs_exponent(value)) return compact(value, 10);
  return without_trailing_zeros(is_duration ? clock(value, 3) : fixed(value, std::max(0, 10 - whole_digits(value))));
}

std::vector<std::string> format_values(std::span<const double> values, bool is_duration) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  const bool is_compact = needs_exponent(largest) || (largest >= 1e6 && !is_duration);
  // Three significant digits, unless they would all be zeros.
  int precision = is_compact ? 3 : is_duration ? 0 : std::max(0, 3 - whole_digits(largest));
  while (!is_compact && precision > 0 && are_exact(values, precision - 1)) --precision;

  std::vector<std::string> labels(values.size());
  for (;; ++precision) {
    std::transform(values.begin(), values.end(), labels.begin(), [&](double value) {
      if (is_compact) return compact(value, precision);
      const bool is_noise = std::abs(value) < 1e-12 * largest;
      return format_fixed(is_noise ? 0 : value, precision, is_duration);
    });
    if (precision >= most_digits || keeps_values_apart(values, labels)) return labels;
  }
}

FigureStyle figure_style_of(std::span<const double> values, bool is_duration) {
  FigureStyle style;
  for (const double value : values) style.largest = std::fmax(style.largest, std::abs(value));
  // As many decimals as the values have, up to six significant digits of the largest.
  const int most = is_duration ? 3 : std::clamp(6 - std::max(whole_digits(style.largest), -4), 0, 10);
  while (style.decimals < most && !are_exact(values, style.decimals)) ++style.decimals;
  return style;
}

std::string format_fixed(double value, int decimals, bool is_duration) {
  if (std::abs(value) >= 1e15) return compact(value, 6);
  if (is_duration) return clock(value, decimals);
  return needs_exponent(value) && decimals < most_digits ? compact(value, 3) : fixed(value, decimals);
}

double round_unit(double least, bool is_duration) {
  if (is_duration && least > 1) {
    for (const double seconds : {2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800}) {
      if (seconds >= least) return seconds;
    }
    return 3600 * round_unit(std::max(1.0, least / 3600));
  }
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least * (1 - 1e-9)) return factor * power;
  }
  return 10 * power;
}

std::vector<double> round_ticks(double low, double high, double most, bool is_duration) {
  const double unit = round_unit((high - low) / std::max(1.0, most), is_duration);
  if (!(high > low) || !std::isfinite(unit) || !(unit > 0)) return {low};
  std::vector<double> ticks;
  const double first = std::ceil(low / unit - 1e-9);
  for (int index = 0; index <= most + 1 && (first + index) * unit <= high + unit * 1e-9; ++index) {
    ticks.push_back((first + index) * unit);
  }
  return ticks;
}

std::vector<double> two_or_more_ticks(double low, double high, double most, bool is_duration) {
  // A round unit is at most 2.5 times the least one, so two always fit by the time that five are asked for.
  for (int more = 0;; ++more) {
    std::vector<double> ticks = round_ticks(low, high, most + more, is_duration);
    if (ticks.size() > 1 || !(most + more < 5)) return ticks;
  }
}

std::vector<double> rank_ticks(double low, double high, double most) {
  std::vector<double> ticks = round_ticks(low, high, std::min(most, high - low));
  std::erase_if(ticks, [](double tick) { return tick <= 1 || tick != std::floor(tick); });
  if (low <= 1) ticks.insert(ticks.begin(), 1);
  return ticks;
}

std::vector<double> log_rank_ticks(double low, double high, double most) {
  if (high < 8 * low) return rank_ticks(low, high, most);  // less than a decade is nearly linear
  const double decades = std::log10(high / low);
  std::vector<double> ticks;
  for (int exponent = 0; exponent < whole_digits(high * (1 + 1e-9)); ++exponent) {
    const double power = std::pow(10.0, exponent);
    for (const double factor : most >= 3 * decades   ? std::vector<double>{1, 2, 5}
                               : most >= 2 * decades ? std::vector<double>{1, 3}
                                                     : std::vector<double>{1}) {
      if (factor * power >= low && factor * power <= high * (1 + 1e-9)) ticks.push_back(factor * power);
    }
  }
  return ticks;
}

std::string ordinal(std::uint32_t number) {
  constexpr std::array endings = {"th", "st", "nd", "rd"};
  const bool is_regular = number % 10 > 3 || number % 100 / 10 == 1;
  return format_count(number) + endings[is_regular ? 0 : number % 10];
}

std::string format_share(double share) {
  const double percent = 100 * share;
  if (percent > 0 && percent < 0.1) return "under 0.1%";
  const bool needs_decimal = percent < 9.95 || (percent >= 99.5 && percent < 100);
  return without_trailing_zeros(fixed(percent, needs_decimal ? 1 : 0)) + "%";
}

std::string format_measure(double value) {
  if (std::isnan(value)) return "–";
  // Enough decimals to tell it from 0 and from 1.
  const double nearness = std::min(std::abs(value), 10 * std::abs(1 - value));
  const int decimals = nearness == 0 ? 0 : std::clamp(1 - static_cast<int>(std::floor(std::log10(nearness))), 2, 6);
  return format_fixed(value, decimals);
}

std::string describe_when(const std::string& step_label) {
  const bool is_count = step_label.size() < 4 && step_label.find_first_not_of("0123456789") == std::string::npos;
  return (is_count ? "at step " : "in ") + step_label;
}

std::string describe_duration(double seconds) {
  if (std::fmod(seconds, 3600) == 0) return format_count(seconds / 3600, "hour");
  if (std::fmod(seconds, 60) == 0) return format_count(seconds / 60, "minute");
  return format_value(seconds) + (seconds == 1 ? " second" : " seconds");
}

}  // namespace rankscope
