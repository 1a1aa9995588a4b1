#include "engine/api/size_limit_guard.h"

#include <ctime>

namespace rankscope {

SizeLimitGuard::SizeLimitGuard() {
  sigemptyset(&signal_);
  sigaddset(&signal_, SIGXFSZ);
  sigset_t before;
  pthread_sigmask(SIG_BLOCK, &signal_, &before);
  was_blocked_ = sigismember(&before, SIGXFSZ) == 1;
}

SizeLimitGuard::~SizeLimitGuard() {
  if (was_blocked_) return;
  // A signal that was raised meanwhile would arrive as soon as it is unblocked.
  const timespec at_once{};
  sigtimedwait(&signal_, nullptr, &at_once);
  pthread_sigmask(SIG_UNBLOCK, &signal_, nullptr);
}

}  // namespace rankscope
