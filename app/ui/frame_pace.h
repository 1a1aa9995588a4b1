#pragma once

#include "app/ui/platform/gui.h"

namespace rankscope {

// Knows from the input of the last frames whether more are needed, and whether a gesture is still going on.
class FramePace {
 public:
  void begin_frame(const std::deque<InputEvent>& events, double now) {
    frames_to_settle_ = std::max(0, frames_to_settle_ - 1);
    if (events.empty()) return;
    const auto is_move = [](const InputEvent& event) { return std::holds_alternative<PointerMove>(event); };
    frames_to_settle_ = std::ranges::all_of(events, is_move) ? 1 : settling_frames;
    last_input_time_ = now;
  }

  // After a change that no input has caused.
  void settle(int frames = settling_frames) { frames_to_settle_ = std::max(frames_to_settle_, frames); }
  bool is_settling() const { return frames_to_settle_ > 0; }
  bool is_lingering(double now) const { return now < last_input_time_ + lingering_seconds; }

  // Once in each frame.
  bool is_mid_gesture(const Gui& gui) {
    if (ImGui::GetIO().MouseWheel != 0) last_wheel_time_ = gui.now();
    if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) || !gui.input().key_presses.empty()) last_wheel_time_ = -1;
    return ImGui::IsAnyMouseDown() || ImGui::GetIO().WantTextInput ||
           gui.now() < last_wheel_time_ + wheel_pause_seconds;
  }

 private:
  // ImGui lays some things out a frame or two after the input that caused them.
  static constexpr int settling_frames = 3;
  // A little longer than a control's hint takes to appear, and than the pause that ends a turn of the wheel.
  static constexpr double lingering_seconds = 0.6;
  static constexpr double wheel_pause_seconds = 0.45;

  int frames_to_settle_ = 0;
  double last_input_time_ = 0;
  double last_wheel_time_ = -1;
};

}  // namespace rankscope
