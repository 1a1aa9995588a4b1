#pragma once

#include <condition_variable>
#include <csignal>
#include <mutex>
#include <thread>

#include "engine/core/progress.h"

namespace rankscope {

// While it lives, work that takes long has a progress line if standard error is a terminal, and Ctrl-C cancels it.
class TerminalProgress {
 public:
  explicit TerminalProgress(Progress& progress);
  TerminalProgress(const TerminalProgress&) = delete;
  TerminalProgress& operator=(const TerminalProgress&) = delete;
  ~TerminalProgress() { stop(); }

  // Ends the one that is running, before a window takes over.
  static void stop();
  // Takes the line away until the work advances, so that something else can be printed.
  static void clear_line();

 private:
  void watch();
  void erase();

  Progress& progress_;
  struct sigaction earlier_action_{};
  std::mutex mutex_;
  std::condition_variable wake_;
  bool is_over_ = false;
  bool has_line_ = false;
  std::thread thread_;
};

}  // namespace rankscope
