#pragma once

#include "engine/charts/parts/view_type.h"

namespace rankscope {

// The rank axis and the time axis, which every step chart offers.
ViewOptions axis_options();
// Whether the view's rank axis is logarithmic, once RankAxis::automatic is settled.
bool has_log_ranks(Model& model, const ViewState& view);

// A maker that heeds ViewState::time_axis: off the calendar, it hands `make` the aligned data.
ChartMaker on_time_axis(ChartMaker make, AlignedModel::Order order);

}  // namespace rankscope
