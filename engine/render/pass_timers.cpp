#include "engine/render/pass_timers.h"

#include "engine/render/context.h"

namespace rankscope {

void PassTimers::switch_on(bool is_on) {
  if (is_on && !is_on_) is_software_ = is_software_renderer();
  is_on_ = is_on;
}

PassMilliseconds PassTimers::collect() {
  PassMilliseconds times{};
  for (; !spans_.empty() && spans_.front().second.is_known(); spans_.pop_front())
    times[static_cast<std::size_t>(spans_.front().first)] += 1000 * spans_.front().second.seconds();
  return times;
}

}  // namespace rankscope
