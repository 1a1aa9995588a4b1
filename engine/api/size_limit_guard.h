#pragma once

#include <csignal>

namespace rankscope {

// A write past the limit on a file's size raises SIGXFSZ, which would end the program that uses the library. While
// this lives, such a write only fails, on this thread and on those that it starts. The program's handlers stay as
// they are.
class SizeLimitGuard {
 public:
  SizeLimitGuard();
  SizeLimitGuard(const SizeLimitGuard&) = delete;
  SizeLimitGuard& operator=(const SizeLimitGuard&) = delete;
  ~SizeLimitGuard();

 private:
  sigset_t signal_{};
  bool was_blocked_ = false;
};

}  // namespace rankscope
