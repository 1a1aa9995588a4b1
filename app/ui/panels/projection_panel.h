#pragma once

#include "app/ui/panels/chart_surface.h"
#include "app/ui/session/window_session.h"
#include "engine/charts/projection/projection_chart.h"

namespace rankscope {

// The projection: hover, the free lasso, the click that takes a pattern or a cluster, zoom and pan. It is the
// main chart in its own view, and a panel beside any other.
class ProjectionPanel {
 public:
  ProjectionPanel(Gui& gui, WindowSession& session) : gui_(gui), session_(session), surface_(gui.renderer()) {}

  void interact(const Rect& area_px);
  void update();

  bool is_busy() const { return surface_.is_busy(gui_.now()); }
  ChartSurface& surface() { return surface_; }
  const ProjectionChart& chart() const { return *chart_; }

 private:
  ChartSpec wanted_spec() const;

  Gui& gui_;
  WindowSession& session_;
  ChartSurface surface_;
  std::unique_ptr<ProjectionChart> chart_;
  bool has_lassoed_ = false;
  std::optional<Filters> before_click_;
  std::optional<ProjectionChart::NamedGroup> pointed_;
};

}  // namespace rankscope
