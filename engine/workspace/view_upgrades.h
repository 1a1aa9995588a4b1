#pragma once

#include <nlohmann/json.hpp>

#include "engine/state/history.h"

namespace rankscope {

// Brings the views of formats 1 and 2 up to date.

// By view, as UndoableState::views() orders them: the patterns that were split, numbered by falling size.
using NumberedSplits = std::vector<std::vector<std::uint32_t>>;

// Writes out the defaults that have changed since, and takes out the splits, which need the data. Throws Damage.
NumberedSplits upgrade_views(nlohmann::json& manifest, int version);

// The part that needs the data. Those formats' patterns were found in another way, so this ties their splits and names
// to the nearest of today's. It also keeps each rank axis as it was drawn.
void finish_upgrade(const std::shared_ptr<const Dataset>& dataset, const NumberedSplits& splits, UndoableState& state);

}  // namespace rankscope
