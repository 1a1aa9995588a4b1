#pragma once

#include <vector>

#include "engine/data/ranking.h"

namespace rankscope {

// By active metric and then by item: what it adds to a score before it is weighted, or a hole where the item lacks it.
using Terms = std::vector<std::vector<double>>;

bool is_score_better_when_lower(const RankingOptions& options);
// With the digits that were typed: 0.295, where the float has 0.29499999.
std::vector<double> weights_of(const RankingOptions& options);

// These two are for RankingOptions::is_composite(). `values` are the active metrics' at one step.
Terms terms_of(const Dataset& dataset, const RankingOptions& options, Terms values);
// A hole for an item without terms.
std::vector<double> composite_scores(const RankingOptions& options, const Terms& terms);

// The population mean and standard deviation of the values that are not holes.
struct MeanAndDeviation {
  double mean = 0;
  double deviation = 0;
};
MeanAndDeviation mean_and_deviation(std::span<const double> values);

}  // namespace rankscope
