#include "engine/render/hardware/gpu_pace.h"

namespace rankscope {

double GpuPace::rate() {
  constexpr double clock_tick_seconds = 1e-6;
  double points = 0;
  double seconds = clock_tick_seconds;
  for (; !pending_.empty() && pending_.front().second.is_known(); pending_.pop_front()) {
    points += pending_.front().first;
    seconds += pending_.front().second.seconds();
  }
  if (points > 0) rate_ = points / seconds;
  return rate_;
}

Fence::Fence() : sync_(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), [](GLsync sync) { glDeleteSync(sync); }) {
  glFlush();
}

void Fence::wait() const {
  while (!is_passed_within(Seconds(1))) {
  }
}

// A lost context passes every fence.
bool Fence::is_passed_within(Seconds patience) const {
  return glClientWaitSync(sync_.get(), 0, static_cast<GLuint64>(patience.count() * 1e9)) != GL_TIMEOUT_EXPIRED;
}

}  // namespace rankscope
