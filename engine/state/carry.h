#pragma once

#include "engine/state/history.h"

namespace rankscope {

// The same work on another version of the data. Items, steps, metrics and attributes are matched by name, and whatever
// refers to one that is gone is dropped. A view at the last step stays at the last step.
UndoableState carry_state(const UndoableState& state, const Dataset& from, const Dataset& to);

// Whether everything that the view refers to exists in the data.
bool fits_dataset(const ViewState& view, const Dataset& dataset);

}  // namespace rankscope
