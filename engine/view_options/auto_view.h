#pragma once

#include "engine/options/descriptor.h"

namespace rankscope {

inline constexpr std::string_view auto_view_name = "auto";

// Whether any of the options chooses a view, or makes sense for some views only.
bool implies_a_view(const GivenOptions& given);

// If --view is `auto`, gives crowded data its patterns, and other data its gap chart. It comes after all other options,
// since the filters decide how crowded the data is.
void settle_auto_view(const GivenOptions& given, Model& model, ViewState& view);

}  // namespace rankscope
