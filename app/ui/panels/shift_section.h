#pragma once

#include "app/ui/panels/panels.h"

namespace rankscope {

// What the shift view compares: two steps, or two metrics.
void draw_shift_sides(Gui& gui, WindowSession& session);

}  // namespace rankscope
