#include "engine/statistics/paired_tests.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/core/ranges.h"
#include "engine/statistics/distributions.h"

namespace rankscope {
namespace {

struct DoubledRanks {
  std::vector<std::uint32_t> ranks;  // twice the mid-ranks, so that they are whole
  double tie_term = 0;               // the sum of t³ − t over the ties, each of t values
};

DoubledRanks rank_rising(const std::vector<double>& values) {
  std::vector<std::uint32_t> order = index_list(values.size());
  std::ranges::sort(order, {}, [&](std::uint32_t index) { return values[index]; });
  DoubledRanks ranked{std::vector<std::uint32_t>(values.size())};
  for (std::size_t begin = 0, end = 0; begin < order.size(); begin = end) {
    while (end < order.size() && values[order[end]] == values[order[begin]]) ++end;
    for (const std::size_t at : indices(begin, end)) ranked.ranks[order[at]] = begin + 1 + end;
    const auto tied = static_cast<double>(end - begin);
    ranked.tie_term += tied * (tied * tied - 1);
  }
  return ranked;
}

// By sum: the chance that the ranks, each counted on the toss of a coin, add up to no more.
std::vector<double> chances_of_sums(const std::vector<std::uint32_t>& ranks) {
  std::vector<double> chances(std::accumulate(ranks.begin(), ranks.end(), std::size_t{1}));
  chances[0] = std::ldexp(1.0, -static_cast<int>(ranks.size()));
  for (const std::uint32_t rank : ranks) {
    for (std::size_t sum = chances.size(); sum-- > rank;) chances[sum] += chances[sum - rank];
  }
  std::partial_sum(chances.begin(), chances.end(), chances.begin());
  return chances;
}

constexpr std::size_t most_exact = 50;  // these two are SciPy's limits
constexpr std::size_t most_exact_with_ties = 13;

// Every pair without ties has the same ranks, so their distribution is worked out once.
const std::vector<double>& chances_without_ties(std::size_t count) {
  static const std::vector<std::vector<double>> all = mapped(indices(most_exact + 1), [](std::size_t size) {
    return chances_of_sums(mapped(indices(1, size + 1), [](std::uint32_t rank) { return rank; }));
  });
  return all[count];
}

}  // namespace

SignedRankTest signed_rank_test(std::span<const double> first, std::span<const double> second) {
  std::vector<double> sizes;
  std::vector<bool> is_gain;
  for (const std::size_t condition : indices(first.size())) {
    if (first[condition] == second[condition]) continue;
    sizes.push_back(std::abs(first[condition] / 2 - second[condition] / 2));  // halved, so that none overflows
    is_gain.push_back(first[condition] > second[condition]);
  }
  if (sizes.empty()) return {};
  const DoubledRanks ranked = rank_rising(sizes);
  std::uint64_t gains = 0;
  std::uint64_t losses = 0;
  for (const std::size_t at : indices(sizes.size())) (is_gain[at] ? gains : losses) += ranked.ranks[at];
  const std::uint64_t lesser = std::min(gains, losses);
  double one_sided = 0;
  if (first.size() <= most_exact && sizes.size() == first.size() && ranked.tie_term == 0) {
    one_sided = chances_without_ties(sizes.size())[lesser / 2];
  } else if (first.size() <= most_exact_with_ties) {
    one_sided = chances_of_sums(ranked.ranks)[lesser];
  } else {
    const auto count = static_cast<double>(sizes.size());
    const double variance = (count * (count + 1) * (2 * count + 1) - ranked.tie_term / 2) / 24;
    one_sided = normal_chance_above((count * (count + 1) / 4 - static_cast<double>(lesser) / 2) / std::sqrt(variance));
  }
  return {std::min(1.0, 2 * one_sided), (gains > losses) - (gains < losses)};
}

std::vector<double> holm_adjusted(const std::vector<double>& p) {
  std::vector<double> adjusted(p.size(), hole);
  std::size_t left = p.size();
  double reached = 0;
  for (const std::uint32_t test : sorted_indices(mapped(p, [](double each) { return std::fmin(each, 1.0); }))) {
    const auto factor = static_cast<double>(left--);
    if (!is_hole(p[test])) adjusted[test] = reached = std::clamp(factor * p[test], reached, 1.0);
  }
  return adjusted;
}

FriedmanTest friedman_test(const std::vector<std::vector<double>>& values) {
  FriedmanTest test{std::vector<double>(values.size())};
  if (values.empty()) return test;
  const auto items = static_cast<double>(values.size());
  const auto conditions = static_cast<double>(values.front().size());
  double tie_term = 0;
  for (const std::size_t condition : indices(values.front().size())) {
    const DoubledRanks ranked = rank_rising(mapped(values, [&](const auto& own) { return -own[condition]; }));
    for (const std::size_t item : indices(values.size())) test.mean_ranks[item] += ranked.ranks[item] / 2.0;
    tie_term += ranked.tie_term;
  }
  double squares = 0;
  for (double& rank : test.mean_ranks) {
    rank /= conditions;
    squares += std::pow(rank - (items + 1) / 2, 2);
  }
  const double untied = conditions * items * (items * items - 1);
  if (tie_term >= untied) return test;
  test.statistic = 12 * conditions * squares / (items * (items + 1)) / (1 - tie_term / untied);
  test.p = chi_squared_chance_above(test.statistic, items - 1);
  return test;
}

}  // namespace rankscope
