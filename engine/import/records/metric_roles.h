#pragma once

#include <vector>

#include "engine/data/dataset.h"
#include "engine/import/context.h"

namespace rankscope::importing {

// The metrics without those that nobody ranks by: codes, years, coordinates and error margins. They stay in the
// dataset, and --metrics or --as-metric makes them active. If there are no others, all are kept.
std::vector<std::uint32_t> without_helper_metrics(const Dataset& dataset, const std::vector<std::uint32_t>& metrics,
                                                  const Context& context);

}  // namespace rankscope::importing
