#pragma once

#include "engine/state/view_state.h"

namespace rankscope {

class Fields;

// The fields are those of the descriptors, and are part of the workspace format.
void describe(Fields& field, ViewState& view);

// The fields in which `to` differs from `from`, as JSON; empty if there is none.
std::string view_changes(const ViewState& from, const ViewState& to);
// Sets the fields that the JSON names. Throws Error unless the result suits the data.
void apply_view_changes(const std::string& json, const Dataset& dataset, ViewState& view);

}  // namespace rankscope
