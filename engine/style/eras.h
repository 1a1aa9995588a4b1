#pragma once

#include "engine/data/dataset.h"

namespace rankscope {

// The last step of each of up to about 30 round periods, such as five years or a month, but for the last period.
std::vector<StepIndex> era_ends(const Dataset& dataset);

// The steps from `first` to `last`, in words that take in no other step: "in 1950–1974", "by Mar 2021", "from round 12
// on". An end that is not given is open.
std::string describe_era(const Dataset& dataset, std::optional<StepIndex> first, std::optional<StepIndex> last);

}  // namespace rankscope
