#include "engine/data/composite.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "engine/core/ranges.h"
#include "engine/data/number_sorter.h"

namespace rankscope {
namespace {

void standardise(std::vector<double>& values) {
  const auto [mean, deviation] = mean_and_deviation(values);
  for (double& value : values) {
    if (!is_hole(value)) value = deviation > 0 ? value / deviation - mean / deviation : 0;
  }
}

void take_reciprocal_ranks(std::vector<double>& values, bool are_given, bool lower_is_better) {
  NumberSorter sorter;
  sorter.assign(values, lower_is_better);
  sorter.for_each_tie([&](std::size_t begin, std::size_t end) {
    for (const std::size_t at : indices(begin, end)) {
      double& value = values[sorter.index_at(at)];
      value = 1 / (are_given ? std::max(1.0, value) : static_cast<double>(begin + 1));
    }
  });
}

// Sums that are equal on paper differ in their last bits, which would break their tie at random.
double without_rounding_noise(double score, double largest_term) {
  constexpr int digits = 13;
  const double unit = std::pow(10.0, digits - 1 - std::floor(std::log10(largest_term)));
  return std::isfinite(unit) ? std::round(score * unit) / unit + 0.0 : score;
}

}  // namespace

MeanAndDeviation mean_and_deviation(std::span<const double> values) {
  long double sum = 0;  // wide enough that no square of a double overflows
  long double squares = 0;
  const auto count = static_cast<long double>(count_known(values));
  for (const double value : values) sum += is_hole(value) ? 0 : value;
  const auto mean = static_cast<double>(sum / count);
  for (const long double value : values) squares += std::isnan(value) ? 0 : (value - mean) * (value - mean);
  return {mean, static_cast<double>(std::sqrt(squares / count))};
}

bool is_score_better_when_lower(const RankingOptions& options) {
  if (options.is_composite() && options.combine != CombineRule::value) return false;
  return options.is_mean_rank() || std::ranges::all_of(options.metrics, &ActiveMetric::lower_is_better);
}

std::vector<double> weights_of(const RankingOptions& options) {
  return mapped(options.metrics, [](const ActiveMetric& active) {
    const std::string digits = fmt::format("{}", active.weight);
    double weight = 1;
    std::from_chars(digits.data(), digits.data() + digits.size(), weight);
    return weight;
  });
}

Terms terms_of(const Dataset& dataset, const RankingOptions& options, Terms values) {
  for (const std::size_t slot : indices(values.size())) {
    const ActiveMetric& active = options.metrics[slot];
    if (options.combine == CombineRule::reciprocal) {
      take_reciprocal_ranks(values[slot], keeps_given_ranks(dataset, active), active.lower_is_better);
      continue;
    }
    if (options.combine == CombineRule::z) standardise(values[slot]);
    if (active.lower_is_better == is_score_better_when_lower(options)) continue;
    for (double& value : values[slot]) value = -value;
  }
  return values;
}

std::vector<double> composite_scores(const RankingOptions& options, const Terms& terms) {
  const std::vector<double> weights = weights_of(options);
  return mapped(indices(terms.front().size()), [&](std::size_t index) {
    long double sum = 0;
    double present = 0;
    double largest = 0;
    for (const std::size_t slot : indices(terms.size())) {
      const double term = terms[slot][index];
      if (is_hole(term)) continue;
      sum += static_cast<long double>(weights[slot]) * term;
      present += weights[slot];
      largest = std::max(largest, std::abs(term));
    }
    if (present == 0) return hole;
    const bool is_sum = options.combine == CombineRule::reciprocal;
    const auto score = static_cast<double>(is_sum ? sum : sum / present);
    return without_rounding_noise(score, is_sum ? score : largest);
  });
}

}  // namespace rankscope
