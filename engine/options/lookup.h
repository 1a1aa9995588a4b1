#pragma once

#include "engine/state/history.h"

namespace rankscope {

// From what users call things to their indices. Each throws an Error that names `option` and what there is instead.

// A step's label, "first" or "last".
StepIndex resolve_step(const Dataset& dataset, const std::string& label, std::string_view option);
// COL=VALUE[@STEP]. Throws std::invalid_argument for any other form.
AttributeFilter resolve_where(const Dataset& dataset, const std::string& text, std::string_view option);
// By its name, or its number from 1.
const Snapshot& find_snapshot(std::span<const Snapshot> snapshots, const std::string& wanted, std::string_view option);

}  // namespace rankscope
