#include "app/cli/terminal_progress.h"

#include <utility>

#include <fmt/format.h>
#include <unistd.h>

namespace rankscope {
namespace {

constexpr std::chrono::milliseconds progress_tick(100);
constexpr int quiet_ticks = 5;
// Work that does not look for cancellation, such as waiting for standard input, is ended by the signal itself.
constexpr int patient_ticks = 15;

// A signal handler can reach nothing but a global.
std::atomic<TerminalProgress*> running_progress = nullptr;

}  // namespace

TerminalProgress::TerminalProgress(Progress& progress) : progress_(progress) {
  running_progress = this;
  struct sigaction action{};
  action.sa_handler = [](int) {
    if (TerminalProgress* const running = running_progress) running->progress_.cancel();
  };
  action.sa_flags = SA_RESTART | SA_RESETHAND;
  sigaction(SIGINT, nullptr, &earlier_action_);
  // A shell has its background jobs ignore Ctrl-C.
  if (earlier_action_.sa_handler != SIG_IGN) sigaction(SIGINT, &action, nullptr);
  thread_ = std::thread([this] { watch(); });
}

void TerminalProgress::stop() {
  TerminalProgress* const running = running_progress.exchange(nullptr);
  if (running == nullptr) return;
  sigaction(SIGINT, &running->earlier_action_, nullptr);
  {
    const std::lock_guard lock(running->mutex_);
    running->is_over_ = true;
    running->erase();
  }
  running->wake_.notify_one();
  running->thread_.join();
}

void TerminalProgress::clear_line() {
  if (TerminalProgress* const running = running_progress) {
    const std::lock_guard lock(running->mutex_);
    running->progress_.begin("", 0);
    running->erase();
  }
}

void TerminalProgress::erase() {
  if (std::exchange(has_line_, false)) std::fputs("\r\033[K", stderr);
}

void TerminalProgress::watch() {
  const bool is_terminal = isatty(STDERR_FILENO) != 0;
  std::unique_lock lock(mutex_);
  int cancelled_ticks = 0;
  for (int ticks = 0; !wake_.wait_for(lock, progress_tick, [&] { return is_over_; }); ++ticks) {
    if (progress_.cancelled() && ++cancelled_ticks > patient_ticks) {
      erase();
      std::raise(SIGINT);
    }
    if (!is_terminal || ticks < quiet_ticks || *progress_.stage() == '\0') continue;
    constexpr std::size_t width = 24;
    const double fraction = progress_.fraction();
    const std::string bar(static_cast<std::size_t>(fraction * width), '#');
    std::fputs(fmt::format("\r{:<12} [{:.<{}}] {:3.0f}%\033[K", progress_.stage(), bar, width, 100 * fraction).c_str(),
               stderr);
    has_line_ = true;
  }
}

}  // namespace rankscope
