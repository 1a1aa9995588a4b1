#pragma once

#include "app/ui/panels/time_track.h"
#include "engine/model/change/dynamics.h"

namespace rankscope {

// A bar for each step's divergence, above the time slider, to show where to look. A click goes there.
class DivergenceStrip {
 public:
  static constexpr float height_px = 20;

  void draw(Gui& gui, WindowSession& session, const Rect& area_px);

 private:
  // Keeps those of the view in `shown_`, once they are known.
  void measure(WindowSession& session);
  void point(WindowSession& session, const TimeTrack& track) const;

  std::shared_ptr<const Dynamics> shown_;
  std::vector<Upheaval> upheavals_;
};

}  // namespace rankscope
