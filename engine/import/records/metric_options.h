#pragma once

#include <string>
#include <vector>

#include "engine/data/dataset.h"
#include "engine/import/context.h"

namespace rankscope::importing {

struct MetricOrigin {
  std::string column;  // options may name it, to mean that column of every source
  std::string series;
};

// Sets the default metrics, unless the dataset has them, and which metrics hold ranks or are better when lower: from
// --metrics, --ranks and --lower-is-better, or else from the metrics' names.
void apply_metric_options(Dataset& dataset, const std::vector<MetricOrigin>& origins, const Context& context);

}  // namespace rankscope::importing
