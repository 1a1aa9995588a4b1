#pragma once

#include "app/ui/panels/chart_surface.h"
#include "app/ui/session/window_session.h"
#include "engine/charts/patterns/patterns_chart.h"

namespace rankscope {

// The grid of patterns or the overview, in the main chart's place: a click selects a pattern, and a double click splits
// it.
class PatternsPanel {
 public:
  PatternsPanel(Gui& gui, WindowSession& session, ChartSurface& surface)
      : gui_(gui), session_(session), surface_(surface) {}

  void interact(const Pointer& pointer);
  void update();
  // When another view takes the surface.
  void leave();

  // Only while there is a grid.
  const PatternsChart& chart() const { return *grid_; }

 private:
  void click(const Pointer& pointer, const std::optional<Hit>& hit);

  Gui& gui_;
  WindowSession& session_;
  ChartSurface& surface_;
  std::unique_ptr<Chart> chart_;
  const PatternsChart* grid_ = nullptr;  // the chart or a part of it; the overview may have none
  std::optional<PatternsChart::Spot> spot_;
  std::optional<Filters> before_click_;
};

}  // namespace rankscope
