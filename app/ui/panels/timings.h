#pragma once

#include <deque>

#include "app/ui/platform/gui.h"

namespace rankscope {

// What `rankscope bench` reports, for the frames that the window has just drawn.
class TimingsOverlay {
 public:
  void toggle(Gui& gui);
  bool is_on() const { return is_on_; }
  // After a frame's drawing, and before the wait for the display. The start is by GLFW's clock.
  void record(Gui& gui, double start_seconds);
  void draw(Gui& gui, glm::vec2 top_right_px, const std::map<std::string, double>& stage_seconds) const;

 private:
  bool is_on_ = false;
  std::deque<double> frame_ms_;
  std::deque<PassMilliseconds> pass_ms_;
};

}  // namespace rankscope
