#pragma once

#include "app/ui/panels/chart_surface.h"
#include "app/ui/session/window_session.h"

namespace rankscope {

// A view that has no time axis and no gestures of its own, in the main chart's place. A click highlights an item or
// selects a group, if the chart has any to point at.
class PicturePanel {
 public:
  PicturePanel(Gui& gui, WindowSession& session, ChartSurface& surface)
      : gui_(gui), session_(session), surface_(surface) {}

  void interact(const Pointer& pointer);
  void update();
  // When another view takes the surface.
  void leave();

  bool is_shown() const { return chart_ != nullptr; }
  const Chart& chart() const { return *chart_; }

 private:
  Gui& gui_;
  WindowSession& session_;
  ChartSurface& surface_;
  std::unique_ptr<Chart> chart_;
  std::optional<Group> group_;
};

}  // namespace rankscope
