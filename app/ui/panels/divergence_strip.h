#pragma once

#include "app/ui/panels/time_track.h"
#include "app/ui/session/latest.h"
#include "engine/model/dynamics.h"

namespace rankscope {

// A bar for each step's divergence, above the time slider, to show where to look. A click goes there.
class DivergenceStrip {
 public:
  static constexpr float height_px = 20;

  explicit DivergenceStrip(const std::function<void()>& wake) : latest_(wake) {}

  void draw(Gui& gui, WindowSession& session, const Rect& area_px);

 private:
  // Keeps those of the view in `shown_`, once they are known.
  void measure(WindowSession& session);
  void point(WindowSession& session, const TimeTrack& track) const;

  Latest<DynamicsKey, std::shared_ptr<const Dynamics>> latest_;
  std::shared_ptr<const Dynamics> shown_;
  std::vector<Upheaval> upheavals_;
};

}  // namespace rankscope
