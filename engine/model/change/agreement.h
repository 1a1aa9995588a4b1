#pragma once

#include "engine/model/model.h"

namespace rankscope {

// How alike two metrics rank the items at one step. The measures are those of a Shift.
struct MetricAgreement {
  std::uint32_t first = 0;  // places in the list of metrics
  std::uint32_t second = 0;
  std::size_t common = 0;
  double kendall = hole;
  double rbo = hole;
  double divergence = hole;
};

// The three or more that the view compares: those that it names or, in data of one step, its active ones. Or none.
std::vector<ActiveMetric> metrics_in_matrix(const Dataset& dataset, const ViewState& view);

// Of the first with each later one, then the second, and so on, at the view's step. `filters` make the lists. Throws
// Cancelled.
std::shared_ptr<const std::vector<MetricAgreement>> agreement_of_metrics(Model& model, const ViewState& view,
                                                                         const std::vector<ActiveMetric>& metrics,
                                                                         const Filters& filters, Progress& progress);

}  // namespace rankscope
