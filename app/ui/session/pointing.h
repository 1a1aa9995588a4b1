#pragma once

#include "engine/charts/parts/tooltip.h"

namespace rankscope {

// What the pointer is doing in this frame. The panel under it writes here, and the others read.
struct Pointing {
  struct StepPreview {
    std::vector<StepIndex> matching;
    StepIndex landing = 0;
  };

  std::optional<Hit> hovered;
  std::optional<Tooltip> tooltip;  // in place of the hovered item's
  std::span<const ItemIndex> lit;  // the items of a hovered bar
  std::optional<StepPreview> preview;
  std::string advice;
  std::vector<glm::vec2> sketch_stroke_px;
};

}  // namespace rankscope
