#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

// What the order of a file's labels says about their order in time.
namespace rankscope::importing {

inline constexpr double years_in_century = 100;

// Rising or falling. Equal neighbours do not break a run.
template <typename Value>
bool is_monotonic(const std::vector<Value>& values) {
  return std::ranges::is_sorted(values) || std::is_sorted(values.rbegin(), values.rend());
}

// For values that come round again after `cycle`, such as months, in the file's order: the same with whole cycles
// added, if that makes them a possible order of time, forwards or backwards. Nov, Dec, Jan gives 11, 12, 13.
std::optional<std::vector<double>> unwrap_cycle(std::span<const double> values, double cycle);

// Once they are sorted.
bool has_even_gaps(std::vector<double> times);

// The value that follows the widest gap in the cycle.
double start_of_cycle(std::vector<double> values, double cycle);

// The numbers of labels such as 1.9, v1.10 and 2.0.3, which all have one prefix. Empty if there is any other label.
std::vector<std::vector<int>> dotted_numbers(std::span<const std::string> labels);

}  // namespace rankscope::importing
