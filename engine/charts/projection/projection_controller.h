#pragma once

#include "engine/charts/control/controller.h"
#include "engine/charts/projection/projection_chart.h"

namespace rankscope {

// Hover, the free lasso, the click that takes a pattern or a cluster, zoom and pan.
class ProjectionController final : public Controller {
 public:
  using Controller::Controller;

  bool press(Key key) override;
  void draw_overlay(Scene& overlay) override;
  const ProjectionChart& dots() const { return static_cast<const ProjectionChart&>(*chart_); }

 private:
  void follow_pointer() override;
  ChartSpec wanted(ChartSpec spec) override;
  Change change_to(const ChartSpec& spec) const override;
  void study(const Scene& /*scene*/) override { pointed_.reset(); }
  void click(const std::optional<Hit>& hit);

  std::optional<Filters> before_click_;
  std::optional<ProjectionChart::NamedGroup> pointed_;
};

}  // namespace rankscope
