#pragma once

#include "engine/model/membership/spells.h"
#include "engine/style/theme.h"
#include "engine/text/typesetter.h"

namespace rankscope {

// The survival curve with its band and its median. Its axes' labels lie to the left of `plot` and below it.
void draw_survival(Scene& scene, const Spells& spells, const Rect& plot, Typesetter& type, const Theme& theme);

// "3 years", "17.5 days"
std::string describe_length(double duration, const std::string& unit);

}  // namespace rankscope
