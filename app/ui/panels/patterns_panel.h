#pragma once

#include "app/ui/panels/chart_surface.h"
#include "app/ui/session/window_session.h"
#include "engine/charts/patterns/patterns_chart.h"

namespace rankscope {

// The grid of patterns, in the main chart's place: a click selects a pattern, and a double click splits it.
class PatternsPanel {
 public:
  PatternsPanel(Gui& gui, WindowSession& session, ChartSurface& surface)
      : gui_(gui), session_(session), surface_(surface) {}

  void interact(const Pointer& pointer);
  void update();
  // When another view takes the surface.
  void leave();

  const PatternsChart& chart() const { return *chart_; }

 private:
  void click(const Pointer& pointer);

  Gui& gui_;
  WindowSession& session_;
  ChartSurface& surface_;
  std::unique_ptr<PatternsChart> chart_;
  std::optional<PatternsChart::Spot> spot_;
  std::optional<Filters> before_click_;
};

}  // namespace rankscope
