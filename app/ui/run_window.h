#pragma once

#include <glm/vec2.hpp>

#include "engine/render/context.h"
#include "engine/session/session.h"

namespace rankscope {

struct StageOptions {
  bool fullscreen = false;
  std::optional<std::string> monitor;  // its number from 1, or its name
  bool present = false;
  bool loop = false;
  std::optional<double> slide_seconds;
  bool watch = false;
  std::optional<std::string> selection_file;
};

struct WindowOptions {
  std::optional<glm::ivec2> size;
  std::optional<float> scale;  // by default, the display's
  DrawingPath drawing = DrawingPath::automatic;
  StageOptions stage;
  bool shows_start_page = false;
};

// Why no window can be opened, as the start of a sentence; or nothing, if one can.
std::optional<std::string> why_no_window();

// Returns when the user closes the window, with the names of the items that they had chosen.
std::vector<std::string> run_window(Session session, const WindowOptions& options);

}  // namespace rankscope
