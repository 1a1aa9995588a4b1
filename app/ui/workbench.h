#pragma once

#include "app/ui/panels/divergence_strip.h"
#include "app/ui/panels/panel_layout.h"
#include "app/ui/panels/thumbnails.h"
#include "app/ui/panels/toolbar.h"
#include "app/ui/panels/view_panel.h"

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
  ViewPanel main;
  ViewPanel side;

 private:
  // What a view has around it.
  struct Surroundings {
    bool has_time_slider = false;
    bool has_side_view = false;

    bool operator==(const Surroundings&) const = default;
  };

  Surroundings wanted_surroundings() const;
  void draw_all_panels(const Status& status, Requests& requests, std::optional<Hit> hovered_before);

  Gui& gui_;
  Toolbar toolbar_;
  PanelLayout layout_;
  DivergenceStrip strip_;
  ThumbnailPainter thumbnails_;
  // Of this frame. They are settled before any panel can change the view.
  Surroundings surroundings_;
  bool shows_side_ = false;
};

}  // namespace rankscope
