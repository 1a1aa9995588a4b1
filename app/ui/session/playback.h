#pragma once

#include "engine/session/session.h"

namespace rankscope {

// Moves the view's step on by the clock.
class Playback {
 public:
  bool is_on() const { return last_step_at_.has_value(); }
  // At the last step it starts again from the first.
  void toggle(Session& session, double now);
  void advance(Session& session, double now);

 private:
  std::optional<double> last_step_at_;
};

}  // namespace rankscope
