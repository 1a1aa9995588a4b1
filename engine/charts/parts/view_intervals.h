#pragma once

#include "engine/model/certainty/intervals.h"

namespace rankscope {

inline constexpr StepIndex steps_of_form = 5;  // the moves that a table shows, as league tables do

// The intervals that the view's picture shows, if any.
std::optional<IntervalKey> intervals_in(const Model& model, const ViewState& view);
// Whether a chart of it would not have to wait for them.
bool has_intervals_for(const Model& model, const ViewState& view);
// Works them out, so that it need not. Throws Cancelled.
void prepare_intervals(Model& model, const ViewState& view, Progress& progress);

}  // namespace rankscope
