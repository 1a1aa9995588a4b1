#pragma once

#include "engine/model/model.h"

namespace rankscope {

// Of each active metric, at the view's step.
std::shared_ptr<const std::vector<double>> deviations_of(Model& model, const ViewState& view);

}  // namespace rankscope
