#pragma once

#include <optional>

#include "engine/scene/scene.h"

namespace rankscope {

// One frame of a video.
struct Shot {
  Scene scene;
  std::optional<Scene> fading_in;  // laid over it
  float fade = 0;

  bool operator==(const Shot&) const = default;
};

}  // namespace rankscope
