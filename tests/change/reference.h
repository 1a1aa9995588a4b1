#pragma once

// The measures of docs/change.md, written as plainly as their formulas, on a grid of values.

#include <map>
#include <set>

#include "tests/support/datasets.h"

namespace rankscope::testing {

// By item: its mid-rank among those that have a value at the step. Higher values are better.
using MidRanks = std::map<ItemIndex, double>;

inline MidRanks mid_ranks_among(const Grid& grid, StepIndex step, const std::vector<ItemIndex>& items) {
  MidRanks ranks;
  for (const ItemIndex item : items) {
    double better = 0;
    double equal = 0;
    for (const ItemIndex other : items) {
      better += grid[other][step] > grid[item][step];
      equal += grid[other][step] == grid[item][step];
    }
    ranks[item] = better + (equal + 1) / 2;
  }
  return ranks;
}

inline double plain_kendall(const MidRanks& first, const MidRanks& second) {
  const auto sign = [](double value) { return (value > 0) - (value < 0); };
  double balance = 0;
  double untied_first = 0;
  double untied_second = 0;
  for (const auto& [a, rank_a] : first) {
    for (const auto& [b, rank_b] : first) {
      if (a >= b || !second.contains(a) || !second.contains(b)) continue;
      balance += sign(rank_a - rank_b) * sign(second.at(a) - second.at(b));
      untied_first += rank_a != rank_b;
      untied_second += second.at(a) != second.at(b);
    }
  }
  return untied_first > 0 && untied_second > 0 ? balance / std::sqrt(untied_first * untied_second) : hole;
}

inline double plain_rbo(const std::vector<ItemIndex>& first, const std::vector<ItemIndex>& second) {
  constexpr double p = 0.9;
  const auto [s, l] = std::minmax({static_cast<double>(first.size()), static_cast<double>(second.size())});
  if (s == 0) return hole;
  const auto overlap = [&](double d) {
    double common = 0;
    for (std::size_t a = 0; a < first.size() && a < d; ++a) {
      for (std::size_t b = 0; b < second.size() && b < d; ++b) common += first[a] == second[b];
    }
    return common;
  };
  double sum = 0;
  for (int d = 1; d <= l; ++d) sum += (overlap(d) / d + (d > s ? overlap(s) * (d - s) / (s * d) : 0)) * std::pow(p, d);
  return (1 - p) / p * sum + ((overlap(l) - overlap(s)) / l + overlap(s) / s) * std::pow(p, l);
}

inline double plain_delta(double r, double s, double alpha) {
  if (alpha == 0) return std::abs(std::log(r / s));
  if (std::isinf(alpha)) return r == s ? 0 : 1 / std::min(r, s);
  return (alpha + 1) / alpha * std::pow(std::abs(std::pow(r, -alpha) - std::pow(s, -alpha)), 1 / (alpha + 1));
}

// By item of either list. Neither may be empty.
inline std::map<ItemIndex, double> plain_contributions(const MidRanks& first, const MidRanks& second, double alpha) {
  const auto n1 = static_cast<double>(first.size());
  const auto n2 = static_cast<double>(second.size());
  double divisor = 0;
  for (const auto& [item, r] : first) divisor += plain_delta(r, n1 + n2 / 2, alpha);
  for (const auto& [item, s] : second) divisor += plain_delta(s, n2 + n1 / 2, alpha);
  std::map<ItemIndex, double> parts = first;
  parts.insert(second.begin(), second.end());
  const auto all = static_cast<double>(parts.size());
  for (auto& [item, part] : parts) {
    part = plain_delta(first.contains(item) ? first.at(item) : (n1 + 1 + all) / 2,
                       second.contains(item) ? second.at(item) : (n2 + 1 + all) / 2, alpha) /
           divisor;
  }
  return parts;
}

}  // namespace rankscope::testing
