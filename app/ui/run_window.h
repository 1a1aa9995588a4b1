#pragma once

#include <glm/vec2.hpp>

#include "app/open/open.h"
#include "engine/analysis/projection.h"

namespace rankscope {

struct WindowOptions {
  std::optional<glm::ivec2> size;
  std::optional<float> scale;  // by default, the display's
  ProjectionOptions projection;
};

bool has_display();

// Returns when the user closes the window.
void run_window(const Opened& opened, OpenRequest request, ImportReport report, const WindowOptions& options);

}  // namespace rankscope
