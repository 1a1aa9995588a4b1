#pragma once

#include <csignal>

namespace rankscope {

// While this lives, a write that would raise the signal only fails, on this thread and on those that it starts. The
// program's handlers stay as they are.
class BlockedSignal {
 public:
  explicit BlockedSignal(int number) {
    sigemptyset(&signal_);
    sigaddset(&signal_, number);
    sigset_t before;
    pthread_sigmask(SIG_BLOCK, &signal_, &before);
    was_blocked_ = sigismember(&before, number) == 1;
  }
  BlockedSignal(const BlockedSignal&) = delete;
  BlockedSignal& operator=(const BlockedSignal&) = delete;

  ~BlockedSignal() {
    if (was_blocked_) return;
    // A signal that was raised meanwhile would arrive as soon as it is unblocked.
    const timespec at_once{};
    sigtimedwait(&signal_, nullptr, &at_once);
    pthread_sigmask(SIG_UNBLOCK, &signal_, nullptr);
  }

 private:
  sigset_t signal_{};
  bool was_blocked_ = false;
};

}  // namespace rankscope
