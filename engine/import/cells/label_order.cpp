#include "engine/import/cells/label_order.h"

#include <cmath>

#include "engine/import/cells/text.h"

namespace rankscope::importing {
namespace {

// Takes each next value as the nearest in the direction, which is 1 or -1.
std::optional<std::vector<double>> follow_cycle(std::span<const double> values, double cycle, double direction) {
  std::vector<double> times = {values[0]};
  double longest_gap = 0;
  for (std::size_t index = 1; index < values.size(); ++index) {
    const double gap = std::fmod(direction * (values[index] - values[index - 1]) + 2 * cycle, cycle);
    longest_gap = std::max(longest_gap, gap);
    times.push_back(times.back() + direction * gap);
  }
  // A gap of nearly a whole cycle is a short step back. Only short steps can go round more than once.
  const bool is_within_cycle = std::abs(times.back() - times.front()) < cycle;
  if (longest_gap > cycle * (is_within_cycle ? 0.75 : 0.1)) return std::nullopt;
  return times;
}

}  // namespace

std::optional<std::vector<double>> unwrap_cycle(std::span<const double> values, double cycle) {
  // January then December is the whole year, but 00 then 99 is seldom the whole century.
  const bool is_sorted = std::ranges::is_sorted(values);
  std::optional<std::vector<double>> times;
  if (!is_sorted || (cycle == years_in_century && !values.empty())) {
    times = follow_cycle(values, cycle, 1);
    if (!times) times = follow_cycle(values, cycle, -1);
  }
  return !times && is_sorted ? std::vector(values.begin(), values.end()) : times;
}

bool has_even_gaps(std::vector<double> times) {
  std::ranges::sort(times);
  for (std::size_t index = 2; index < times.size(); ++index) {
    const double gap = times[1] - times[0];
    if (std::abs(times[index] - times[index - 1] - gap) > gap * 1e-6) return false;
  }
  return true;
}

double start_of_cycle(std::vector<double> values, double cycle) {
  std::ranges::sort(values);
  double start = values.front();
  double widest = values.front() + cycle - values.back();
  for (std::size_t index = 1; index < values.size(); ++index) {
    if (values[index] - values[index - 1] <= widest) continue;
    widest = values[index] - values[index - 1];
    start = values[index];
  }
  return start;
}

std::vector<std::vector<int>> dotted_numbers(std::span<const std::string> labels) {
  if (labels.empty()) return {};
  const std::string prefix = labels[0].substr(0, labels[0].find_first_of("0123456789-"));
  std::vector<std::vector<int>> all;
  bool has_dot = false;
  for (std::string_view rest : labels) {
    if (!take_prefix(rest, prefix)) return {};
    std::vector<int>& numbers = all.emplace_back();
    do {
      const std::string digits(take_digits(rest));
      if (digits.empty() || digits.size() > 4) return {};
      numbers.push_back(std::stoi(digits));
    } while (take_prefix(rest, "."));
    if (!rest.empty()) return {};
    has_dot |= numbers.size() > 1;
  }
  if (!has_dot) all.clear();
  return all;
}

}  // namespace rankscope::importing
