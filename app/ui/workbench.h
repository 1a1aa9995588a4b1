#pragma once

#include "app/ui/panels/chart_panel.h"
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
  void draw_all_panels(const Status& status, Requests& requests, std::optional<Hit> hovered_before);

  Gui& gui_;
  Toolbar toolbar_;
  ThumbnailPainter thumbnails_;
};

}  // namespace rankscope
