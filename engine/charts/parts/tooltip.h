#pragma once

#include "engine/charts/parts/chart.h"

namespace rankscope {

// The item at the hit's step, or its whole life if the hit has none.
Tooltip describe_hit(Model& model, const ViewState& view, const Hit& hit);

// Adds the first few of a group's items, which are its most notable, as lines of their own.
void add_names(Tooltip& tooltip, const Dataset& dataset, std::span<const ItemIndex> items,
               const std::function<std::string(ItemIndex)>& figure_of);

void draw_card(Scene& scene, const Rect& card, const Theme& theme);

// Beside the pointer, and inside the scene.
void draw_tooltip(Scene& scene, const Tooltip& tooltip, glm::vec2 cursor_px, Typesetter& type, const Theme& theme);

}  // namespace rankscope
