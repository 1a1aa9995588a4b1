#pragma once

#include "engine/charts/parts/view_type.h"

namespace rankscope {

// The rank axis and the time axis, which every step chart offers.
ViewOptions axis_options();

using StepChartMaker = decltype(ViewType::make_step_chart);

// A maker that heeds ViewState::time_axis: off the calendar, it hands `make` the aligned data.
StepChartMaker on_time_axis(StepChartMaker make, AlignedModel::Order order);

}  // namespace rankscope
