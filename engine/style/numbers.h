#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace rankscope {

// "songs", "countries"
std::string plural_of(std::string_view noun);
// "5,834"
std::string format_count(double count);
// "1 item", "5,834 items"
std::string format_count(double count, std::string_view noun);

// "1st", "1,012th"
std::string ordinal(std::uint32_t number);
// With up to ten significant digits, for tooltips. A duration is h:mm:ss or m:ss.
std::string format_value(double value, bool is_duration = false);

// Short labels to be read together: as few digits as keep different values apart, and the same number for all.
std::vector<std::string> format_values(std::span<const double> values, bool is_duration = false);

// What a column of figures needs to line up.
struct FigureStyle {
  int decimals = 0;
  double largest = 0;  // magnitude
};
FigureStyle figure_style_of(std::span<const double> values, bool is_duration);
std::string format_fixed(double value, int decimals, bool is_duration = false);

// The smallest round number that is at least `least`: 1, 2 or 5 times a power of ten, or for a duration, a round
// number of seconds, minutes or hours.
double round_unit(double least, bool is_duration = false);

// Round values within [low, high], at most about `most` of them.
std::vector<double> round_ticks(double low, double high, double most, bool is_duration = false);

// The same, but closer together where there would be only one, which tells nothing of the scale.
std::vector<double> two_or_more_ticks(double low, double high, double most, bool is_duration = false);
// The same for whole ranks. They start with 1 if that is in the range.
std::vector<double> rank_ticks(double low, double high, double most);
// The same for a logarithmic axis.
std::vector<double> log_rank_ticks(double low, double high, double most);

// "44%", "1.2%"
std::string format_share(double share);
// A measure of about 0 to 1: "0.42", "0.083", or a dash for one that is undefined.
std::string format_measure(double value);
// "in 2014", or for a small number, "at step 14"
std::string describe_when(const std::string& step_label);

// "1 minute", "30 seconds"
std::string describe_duration(double seconds);

}  // namespace rankscope
