#pragma once

#include "engine/charts/parts/chart.h"

namespace rankscope {

struct Tooltip {
  std::string name;
  std::string attributes;
  std::vector<std::pair<std::string, std::string>> facts;
};

// The item at the hit's step, or its whole life if the hit has none.
Tooltip describe_hit(Model& model, const ViewState& view, const Hit& hit);

void draw_card(Scene& scene, const Rect& card, const Theme& theme);

// Beside the pointer, and inside the scene.
void draw_tooltip(Scene& scene, const Tooltip& tooltip, glm::vec2 cursor_px, Typesetter& type, const Theme& theme);

}  // namespace rankscope
