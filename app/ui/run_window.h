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
  std::optional<OpenRequest> in_question;  // files that cannot be read until the user has answered
};

// Why no window can be opened, as the start of a sentence; or nothing, if one can.
std::optional<std::string> why_no_window();

// With the reading that the user chose for these files before, unless it has reading options of its own.
OpenRequest as_remembered(OpenRequest request);

// Returns when the user closes the window, with the names of the items that they had chosen.
std::vector<std::string> run_window(Session session, const WindowOptions& options);

}  // namespace rankscope
