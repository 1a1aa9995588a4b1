#pragma once

#include "engine/model/look/item_colors.h"

namespace rankscope {

// Patterns and colours as a view shows them.

// Only the grid of patterns is regrouped by a brush. Elsewhere the colours would change under the hand that drags it.
Grouping grouping_in(const ViewState& view);
inline std::shared_ptr<const Patterns> patterns_in(Model& model, const ViewState& view) {
  return patterns_of(model, grouping_in(view));
}

bool has_pattern_colors(Model& model, const ViewState& view);
std::shared_ptr<const ItemColors> colors_in(Model& model, const ViewState& view);

// Whether drawing the view asks for its patterns, which may take a while.
bool needs_patterns(Model& model, const ViewState& view);
// Finds them if so, where that can be watched. Throws Cancelled.
void prepare_patterns(Model& model, const ViewState& view, Progress& progress);

}  // namespace rankscope
