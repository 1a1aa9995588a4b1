#pragma once

#include "app/ui/platform/gui.h"
#include "engine/charts/parts/chart.h"
#include "engine/render/canvas.h"

namespace rankscope {

inline constexpr double transition_seconds = 0.4;

// The progress of a change, eased in and out.
struct Transition {
  double start = -1e9;
  double seconds = transition_seconds;

  bool is_running(double now) const { return now < start + seconds; }
  float at(double now) const {
    const auto share = static_cast<float>(std::clamp((now - start) / seconds, 0.0, 1.0));
    return share * share * (3 - 2 * share);
  }
};

// What the pointer is doing to a chart, in the chart's coordinates.
struct Pointer {
  glm::vec2 position_px{};
  std::vector<glm::vec2> drag_px;  // the path of a drag with the left button, from its start
  bool is_hovering = false;
  bool has_clicked = false;
  bool has_double_clicked = false;
  bool has_finished_drag = false;
  glm::vec2 pan_px{};
  float wheel = 0;
};

// What the two chart panels share: the pointer's gestures, and a cached picture that fades into the next.
class ChartSurface {
 public:
  explicit ChartSurface(Renderer& renderer) : canvas_(renderer) {}

  // Takes over this part of the window. `overlay` is read when the frame is drawn.
  const Pointer& place(Gui& gui, const char* id, const Rect& area_px);
  const Rect& area() const { return area_; }
  const Pointer& pointer() const { return pointer_; }
  // Returns whether there was a drag.
  bool cancel_drag();

  // How a picture follows the one before. A `move` is a frame of an animation, and lets a running fade go on.
  enum class Change { cut, fade, move };
  void show(Gui& gui, const Chart& chart, Change change);
  void show(Gui& gui, Scene scene, Change change);
  // Draws more of an unfinished picture, within a frame's time.
  void refine();
  // Cleared by place(): whatever is drawn over the cached picture in this frame.
  Scene& overlay() { return overlay_; }
  // A line of advice at the foot of the plot.
  void advise(Gui& gui, const Rect& plot, const std::string& advice);

  const Canvas& canvas() const { return canvas_; }
  bool is_busy(double now) const { return !canvas_.is_complete() || fade_.is_running(now); }

 private:
  void track_pointer(const Gui& gui);

  Rect area_;
  Pointer pointer_;
  std::vector<glm::vec2> press_path_px_;
  bool press_is_double_ = false;

  Canvas canvas_;
  Scene overlay_;
  Surface previous_;
  Transition fade_;
  bool has_changed_ = false;
};

// Shift adds to the picked items, and Ctrl takes from them.
Combine combine_by_keys();

// Turns the wheel or a pan into a new zoom. `factors` are the magnification for each notch along x and y.
Zoom steer_zoom(Zoom zoom, const Pointer& pointer, const Chart& chart, glm::dvec2 factors);

}  // namespace rankscope
