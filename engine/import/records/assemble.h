#pragma once

#include "engine/import/records/metric_options.h"
#include "engine/import/records/records.h"

namespace rankscope::importing {

// Sorts records into a dataset's entries: applies --exclude and --duplicates, orders the steps, and drops whatever
// has no value. `origins` receives where each metric came from.
Dataset assemble_dataset(Records records, std::vector<MetricOrigin>& origins, const Context& context);

}  // namespace rankscope::importing
