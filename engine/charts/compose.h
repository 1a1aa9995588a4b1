#pragma once

#include "engine/charts/registry.h"

namespace rankscope {

// Among the items that the view's chart shows.
FindAnswers find_in_view(Model& model, const ViewState& view);
void highlight_found(Model& model, std::span<const FindTarget> wanted, ViewState& view);

// The scale at which a picture of this size looks as one of 1600 × 900 does; never below 1.
float default_scale(glm::ivec2 device_size);

// The scale at which a room can read a picture of this size.
float presentation_scale(glm::ivec2 device_size);

// A whole picture. Its size is that of the spec's bounds.
Scene compose_picture(Model& model, Typesetter& type, const ChartSpec& spec);
Scene compose_picture(Model& model, Typesetter& type, const ViewState& view, glm::ivec2 device_size, float scale,
                      const SharedProjection& projection = nullptr);

}  // namespace rankscope
