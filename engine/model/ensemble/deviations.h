#pragma once

#include "engine/model/model.h"

namespace rankscope {

// For each active metric, the mean over the view's items of (mean rank − element) / list length. A hole if none has it.
std::vector<double> deviations_of(Model& model, const ViewState& view, StepIndex step);

}  // namespace rankscope
