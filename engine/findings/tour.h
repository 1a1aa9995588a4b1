#pragma once

#include <span>

#include "engine/findings/finding.h"
#include "engine/state/history.h"

namespace rankscope {

// The finding's view, in the theme, colours and pictures of the current one.
ViewState view_for(const Finding& finding, const Dataset& dataset, const ViewState& current);

// Whether a snapshot has its sentence as the caption.
bool has_snapshot_of(const UndoableState& state, const Finding& finding);

// Adds a captioned snapshot for each finding that has none yet. Returns the last id, as UndoableState::add_snapshot().
std::uint32_t add_tour(UndoableState& state, const Dataset& dataset, std::span<const Finding> findings,
                       std::uint32_t last_id = 0);

}  // namespace rankscope
