#pragma once

#include "app/ui/chart_panel.h"
#include "app/ui/projection_panel.h"
#include "app/ui/thumbnails.h"
#include "app/ui/toolbar.h"

namespace rankscope {

// One dataset's session, and the panels that show it.
class Desk {
 public:
  Desk(Gui& gui, const Opened& opened, OpenRequest request, ImportReport report);

  // Lets each panel edit the session. On the stage there is only the chart.
  void draw_panels(const Status& status, Requests& requests);
  // Brings the charts up to date, and draws the tooltip.
  void update();
  bool is_busy() const;

  Session session;
  ChartPanel chart;
  ProjectionPanel projection;

 private:
  void draw_workbench(const Status& status, Requests& requests, std::optional<Hit> hovered_before);

  Gui& gui_;
  Toolbar toolbar_;
  ThumbnailPainter thumbnails_;
};

}  // namespace rankscope
