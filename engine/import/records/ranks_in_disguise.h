#pragma once

#include "engine/data/dataset.h"
#include "engine/import/context.h"

namespace rankscope::importing {

// Warns if the only active metric has the numbers from 1 up at each step, though nothing calls it a rank. The chart
// would be upside down.
void warn_of_ranks_in_disguise(const Dataset& dataset, std::string_view file, const Context& context);

}  // namespace rankscope::importing
