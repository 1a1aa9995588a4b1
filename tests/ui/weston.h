#pragma once

#include <optional>

#include <glm/vec2.hpp>

#include "tests/support/files.h"
#include "tests/ui/child_process.h"

namespace rankscope::testing {

// A Wayland compositor, named in WAYLAND_DISPLAY for as long as this lives. Each of its monitors is a window at the top
// left of the X server in DISPLAY, so xdotool's input reaches it.
class Weston {
 public:
  struct Monitor {
    glm::ivec2 size;  // device pixels
    int scale = 1;
    bool is_rotated = false;
  };

  explicit Weston(const std::vector<Monitor>& monitors);
  Weston(const Weston&) = delete;
  Weston& operator=(const Weston&) = delete;
  ~Weston();

 private:
  ScratchFolder folder_;
  std::optional<ChildProcess> process_;
};

}  // namespace rankscope::testing
