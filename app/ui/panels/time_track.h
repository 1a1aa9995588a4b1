#pragma once

#include "app/ui/panels/panels.h"

namespace rankscope {

// Where the steps lie along the time slider, and so along the strip above it.
struct TimeTrack {
  // `area_px` is the slider's, or any as wide.
  TimeTrack(Gui& gui, const WindowSession& session, const Rect& area_px);

  float x_px(StepIndex step) const {
    return std::lerp(from_px, to_px, static_cast<float>(step) / static_cast<float>(std::max(1U, last)));
  }
  StepIndex step_at(float at_px) const {
    return std::lround(std::clamp((at_px - from_px) / (to_px - from_px), 0.0F, 1.0F) * static_cast<float>(last));
  }

  static constexpr float margin_px = 14;
  static constexpr float range_button_px = 58;

  std::optional<StepIndex> start;  // of a second knob
  StepIndex last = 0;
  float label_room_px = 0;
  float from_px = 0;
  float to_px = 0;
};

}  // namespace rankscope
