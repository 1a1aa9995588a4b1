#include "app/ui/session/playback.h"

#include "engine/charts/control/edits.h"

namespace rankscope {

void Playback::toggle(Session& session, double now) {
  last_step_at_ = is_on() ? std::nullopt : std::optional(now);
  if (is_on() && session.view().step + 1 == session.dataset().step_count())
    go_to(session, session.view().range_start.value_or(0));
}

void Playback::advance(Session& session, double now) {
  if (!last_step_at_) return;
  const double seconds_per_step = std::clamp(15.0 / session.dataset().step_count(), 0.02, 0.7);
  const auto steps = static_cast<int>((now - *last_step_at_) / seconds_per_step);
  *last_step_at_ += steps * seconds_per_step;
  move_step(session, steps);
  if (session.view().step + 1 == session.dataset().step_count()) last_step_at_.reset();
}

}  // namespace rankscope
