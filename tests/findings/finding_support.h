#pragma once

#include "engine/findings/findings.h"
#include "tests/support/datasets.h"

namespace rankscope::testing {

inline Findings findings_in(Dataset dataset, const Filters& filters = {}) {
  Model model(std::make_shared<const Dataset>(std::move(dataset)));
  ViewState view = default_view_state(model.dataset());
  view.filters = filters;
  const ViewState basis = findings_basis(view);
  Progress progress;
  return complete_findings(model, basis, quick_findings(model, basis, progress), progress);
}

inline Findings findings_in(const Grid& grid, const Filters& filters = {}) {
  return findings_in(dataset_of({grid}), filters);
}

}  // namespace rankscope::testing
