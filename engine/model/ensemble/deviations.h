#pragma once

#include "engine/model/model.h"

namespace rankscope {

// Of each active metric, among the view's items. metric_deviations() is its plain reference.
std::vector<double> deviations_of(Model& model, const ViewState& view, StepIndex step);

}  // namespace rankscope
