#include "engine/import/meaning/namesakes.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "engine/core/measures.h"
#include "engine/core/ranges.h"
#include "engine/data/dataset.h"

namespace rankscope::importing {
namespace {

// The values must fit this many times better to overrule the order of the rows, since namesakes may be alike in size.
constexpr double clearly_better = 3;

// From 0 for equal values to 1. It is relative, as namesakes often differ by orders of magnitude.
double gap_between(double value, double level) {
  if (is_hole(level)) return 1;
  return value == level ? 0 : std::abs(value / 2 - level / 2) / (std::abs(value / 2) + std::abs(level / 2));
}

double misfit_of(const NamesakeValues& values, const NamesakeNumbers& numbers, const std::vector<double>& levels) {
  double sum = 0;
  for (std::size_t row = 0; row < values.size(); ++row)
    sum += is_hole(values[row]) ? 0 : gap_between(values[row], levels[numbers[row]]);
  return sum;
}

NamesakeNumbers number_by_row(const NamesakeValues& values) { return index_list(values.size()); }

// The largest first, and holes last.
NamesakeNumbers number_by_size(const NamesakeValues& values) {
  const auto order = sorted_indices(mapped(values, [](double value) { return is_hole(value) ? HUGE_VAL : -value; }));
  NamesakeNumbers numbers(values.size());
  for (std::uint32_t place = 0; place < order.size(); ++place) numbers[order[place]] = place;
  return numbers;
}

// The closest pairs of a row and a level go first, and holes take what is left.
NamesakeNumbers number_by_level(const NamesakeValues& values, const std::vector<double>& levels) {
  std::vector<std::tuple<double, std::uint32_t, std::uint32_t>> pairs;
  for (std::uint32_t row = 0; row < values.size(); ++row) {
    for (std::uint32_t number = 0; number < levels.size(); ++number)
      pairs.emplace_back(is_hole(values[row]) ? HUGE_VAL : gap_between(values[row], levels[number]), row, number);
  }
  std::ranges::sort(pairs);
  NamesakeNumbers numbers(values.size());
  std::vector<bool> is_placed(values.size());
  std::vector<bool> is_taken(levels.size());
  for (const auto& [gap, row, number] : pairs) {
    if (is_placed[row] || is_taken[number]) continue;
    numbers[row] = number;
    is_placed[row] = is_taken[number] = true;
  }
  return numbers;
}

struct Numbering {
  std::vector<double> levels;  // each namesake's median, or a hole
  double misfit = 0;
};

Numbering try_numbering(const std::vector<NamesakeValues>& full_steps, std::size_t namesakes,
                        NamesakeNumbers (*number)(const NamesakeValues&)) {
  const std::vector<NamesakeNumbers> numbers = mapped(full_steps, number);
  std::vector<std::vector<double>> histories(namesakes);
  for (std::size_t step = 0; step < full_steps.size(); ++step) {
    for (std::size_t row = 0; row < full_steps[step].size(); ++row) {
      if (!is_hole(full_steps[step][row])) histories[numbers[step][row]].push_back(full_steps[step][row]);
    }
  }
  Numbering tried{mapped(histories, [](const auto& own) { return own.empty() ? hole : lower_median(own); })};
  for (std::size_t step = 0; step < full_steps.size(); ++step)
    tried.misfit += misfit_of(full_steps[step], numbers[step], tried.levels);
  return tried;
}

}  // namespace

std::vector<NamesakeNumbers> follow_namesakes(const std::vector<NamesakeValues>& steps) {
  const std::size_t namesakes = std::ranges::max(mapped(steps, &NamesakeValues::size));
  constexpr std::size_t most_namesakes = 200;  // each row is compared with all
  if (namesakes > most_namesakes) return mapped(steps, number_by_row);

  const std::size_t most_known = std::ranges::max(mapped(steps, count_known));
  const auto is_full = [&](const NamesakeValues& values) { return count_known(values) == most_known; };
  const std::vector<NamesakeValues> full_steps = filtered(steps, is_full);
  const Numbering by_row = try_numbering(full_steps, namesakes, number_by_row);
  const Numbering by_size = try_numbering(full_steps, namesakes, number_by_size);
  const bool is_shuffled = by_size.misfit * clearly_better < by_row.misfit;
  const std::vector<double>& levels = is_shuffled ? by_size.levels : by_row.levels;
  const double usual_gap = by_row.misfit / static_cast<double>(full_steps.size() * most_known);

  return mapped(steps, [&](const NamesakeValues& values) {
    if (is_full(values)) return is_shuffled ? number_by_size(values) : number_by_row(values);
    const NamesakeNumbers nearest = number_by_level(values, levels);
    const NamesakeNumbers in_order = number_by_row(values);
    // A value may lie on another namesake's level by chance, so no fit counts as better than the usual one.
    const double usual = usual_gap * static_cast<double>(count_known(values));
    const bool is_clear =
        std::max(usual, misfit_of(values, nearest, levels)) * clearly_better < misfit_of(values, in_order, levels);
    return is_shuffled || is_clear ? nearest : in_order;
  });
}

}  // namespace rankscope::importing
