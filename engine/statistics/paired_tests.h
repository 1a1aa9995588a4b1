#pragma once

#include <span>
#include <vector>

#include "engine/data/dataset.h"

namespace rankscope {

// Tests of items that were all measured under the same conditions. They give what SciPy does by default. A result that
// is undefined, as when all values are equal, is a hole.

struct SignedRankTest {
  double p = hole;    // two-sided
  int direction = 0;  // 1 if the ranks of the differences favour the first, and −1 if the second
};

// Wilcoxon's test of whether `first` tends to be higher or lower than `second`. Equal pairs are dropped. It is exact
// for up to 13 conditions, or up to 50 without ties, and otherwise takes the normal approximation.
SignedRankTest signed_rank_test(std::span<const double> first, std::span<const double> second);

// Holm's (1979) adjustment. A hole stays one, but counts among the tests.
std::vector<double> holm_adjusted(const std::vector<double>& p);

struct FriedmanTest {
  std::vector<double> mean_ranks;  // by item; the highest value has the rank 1
  double statistic = hole;         // corrected for ties
  double p = hole;
};

// `values` are by item and then by condition.
FriedmanTest friedman_test(const std::vector<std::vector<double>>& values);

}  // namespace rankscope
