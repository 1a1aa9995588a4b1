#pragma once

#include "engine/model/model.h"
#include "engine/statistics/paired_tests.h"

namespace rankscope {

// The shown items compared over all steps, which are taken as independent conditions.
struct Significance {
  struct Pair {
    double p = hole;
    double p_adjusted = hole;
    int direction = 0;  // 1 if the test favours the earlier of the two, and −1 if the later

    bool is_told_apart(double level) const { return p_adjusted < 1 - level; }
  };

  std::vector<ItemIndex> items;  // those that have a rank at every step, by mean rank
  std::size_t left_out = 0;      // the other shown ones
  std::size_t conditions = 0;    // the steps at which anything is ranked
  FriedmanTest friedman;         // its mean ranks are in the order of `items`
  std::vector<Pair> pairs;       // the first with each later one, then the second, and so on

  // By places in `items`, with `earlier` < `later`.
  const Pair& pair(std::size_t earlier, std::size_t later) const {
    return pairs[earlier * (2 * items.size() - earlier - 1) / 2 + later - earlier - 1];
  }
};

inline constexpr std::size_t most_quickly_compared = 400;  // their pairs are tested within a few frames

// Why the shown items cannot be compared, without a full stop; empty if they can.
std::string why_not_comparable(Model& model, const ViewState& view, std::size_t most_items);
// For items that can be compared. Throws Cancelled.
std::shared_ptr<const Significance> significance_of(Model& model, const ViewState& view, Progress& progress);

// "p = 0.012", "p < 0.001"
std::string describe_p(double p);

}  // namespace rankscope
