#pragma once

#include "engine/options/descriptor.h"

namespace rankscope {

inline constexpr std::string_view auto_view_name = "auto";
inline constexpr std::string_view crowd_view_name = "overview";

// Whether any of the options chooses a view, or makes sense for some views only.
bool implies_a_view(const GivenOptions& given);

// The overview for crowded data, and for other data its gap chart.
void show_suitable_view(Model& model, ViewState& view);

// Follows --view auto, and leaves the overview for the gap chart if an option has no meaning there. It comes after all
// other options, since the filters decide how crowded the data is.
void settle_view(const GivenOptions& given, Model& model, ViewState& view);

}  // namespace rankscope
