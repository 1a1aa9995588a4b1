#pragma once

#include "engine/charts/control/brush_gesture.h"
#include "engine/charts/control/controller.h"

namespace rankscope {

// For a view that makes a StepChart: hover, click, brush, zoom and pan.
class StepController : public Controller {
 public:
  using Controller::Controller;

  bool press(Key key) override;
  void draw_overlay(Scene& overlay) override;

  const StepChart& steps() const { return static_cast<const StepChart&>(*chart_); }
  const std::optional<Group>& hovered_group() const { return group_; }

 protected:
  ChartSpec wanted(ChartSpec spec) override;
  // At each frame of a drag that began on the plot.
  virtual void drag();
  // Whether a drag picks rows, which would move under the pointer, and not ranks.
  virtual bool brushes_rows() const { return steps().is_aligned(); }
  virtual void double_click(ItemIndex /*item*/) {}

 private:
  void follow_pointer() override;
  Change change_to(const ChartSpec& spec) const override;
  void study(const Scene& scene) override;
  BrushGesture gesture_at(glm::vec2 point_px) const { return {steps(), view().filters, !brushes_rows(), point_px}; }
  std::optional<Hit> hover();
  void click(const std::optional<Hit>& hit);
  void draw_group(Scene& overlay);
  void draw_advice(Scene& overlay, bool points_at_plot);

  Zoom zoom_from_;
  Zoom zoom_to_;
  Transition zooming_;
  bool was_moving_ = false;
  std::optional<BrushGesture> gesture_;
  std::optional<Group> group_;
  Scene group_scene_;
  std::optional<ItemIndex> clicked_item_;
};

}  // namespace rankscope
