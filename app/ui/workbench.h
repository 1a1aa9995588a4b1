#pragma once

#include "app/ui/panels/chart_panel.h"
#include "app/ui/panels/divergence_strip.h"
#include "app/ui/panels/panel_layout.h"
#include "app/ui/panels/projection_panel.h"
#include "app/ui/panels/thumbnails.h"
#include "app/ui/panels/toolbar.h"

namespace rankscope {

// One dataset's session, and the panels that show it.
class Workbench {
 public:
  Workbench(Gui& gui, Session opened);

  // Lets each panel edit the session. On the stage there is only the chart.
  void draw_panels(const Status& status, Requests& requests);
  // Brings the charts up to date, and draws the tooltip.
  void update();
  bool is_busy() const;

  WindowSession session;
  ChartPanel chart;
  ProjectionPanel projection;

 private:
  void place_main(const Rect& area_px);
  void draw_all_panels(const Status& status, Requests& requests, std::optional<Hit> hovered_before);

  Gui& gui_;
  Toolbar toolbar_;
  PanelLayout layout_;
  DivergenceStrip strip_;
  // Of this frame. They are settled before any panel can change the view.
  bool shows_chart_ = true;
  bool shows_projection_ = true;
  ThumbnailPainter thumbnails_;
};

}  // namespace rankscope
