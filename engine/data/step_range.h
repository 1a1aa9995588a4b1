#pragma once

#include <array>
#include <string_view>

#include "engine/data/dataset.h"

namespace rankscope {

// How an item's values over several steps become one. `gain` is for running totals: the last value in the range less
// the last one before it. `automatic` is that for a league, and the mean otherwise.
enum class RangeRule { automatic, gain, mean, sum };
inline constexpr std::array<std::string_view, 4> range_rule_names = {"auto", "gain", "mean", "sum"};

RangeRule settle_rule(const Dataset& dataset, RangeRule rule);

// The same items and metrics for steps `first` to `last` alone. Its last step is the whole range; if the range is
// longer than one step, the step before that is the range without its end.
Dataset combine_steps(const Dataset& dataset, StepIndex first, StepIndex last, RangeRule rule);

}  // namespace rankscope
