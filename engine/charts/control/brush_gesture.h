#pragma once

#include "engine/charts/parts/step_chart.h"

namespace rankscope {

// A drag on the chart: it draws a new brush, or moves or resizes the one that it starts on.
class BrushGesture {
 public:
  enum class Grip { none, body, top, bottom, cross };

  BrushGesture(const StepChart& chart, Filters filters, bool can_grip, glm::vec2 start_px);

  Grip grip() const { return grip_; }
  // Sets the filters to what they were at the start, changed by a drag to this point. Returns the brushed step.
  StepIndex drag_to(const StepChart& chart, glm::vec2 point_px, ViewState& edited) const;
  void remove(ViewState& edited) const { std::erase(edited.filters.brushes, held_); }
  void draw_drag(const StepChart& chart, glm::vec2 point_px, Scene& scene) const;
  // For a pointer that rests on a brush.
  void draw_handles(Scene& scene, const Theme& theme) const;

 private:
  std::pair<glm::vec2, glm::vec2> span_for(const StepChart& chart, glm::vec2 point_px) const;

  Filters before_;
  glm::vec2 start_px_;
  Grip grip_ = Grip::none;
  Brush held_;
  Rect rect_;
  Rect cross_;
};

}  // namespace rankscope
