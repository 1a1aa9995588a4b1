#include "tests/ui/virtual_display.h"

#include <array>
#include <csignal>
#include <stdexcept>
#include <string>

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace rankscope::testing {

VirtualDisplay::VirtualDisplay() {
  std::array<int, 2> channel{};
  if (pipe(channel.data()) != 0) throw std::runtime_error("cannot make a pipe");
  const std::string descriptor = std::to_string(channel[1]);
  process_ = fork();
  if (process_ == 0) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    execlp("Xvfb", "Xvfb", "-displayfd", descriptor.c_str(), "-screen", "0", "1366x768x24", "-nolisten", "tcp",
           "-noreset", nullptr);
    _exit(127);
  }
  close(channel[1]);
  // Xvfb writes the number of its display once it is ready.
  std::string name = ":";
  for (char digit = 0; read(channel[0], &digit, 1) == 1 && digit != '\n';) name += digit;
  close(channel[0]);
  if (name == ":") throw std::runtime_error("cannot start Xvfb");
  setenv("DISPLAY", name.c_str(), 1);
}

VirtualDisplay::~VirtualDisplay() {
  kill(process_, SIGTERM);
  waitpid(process_, nullptr, 0);
  unsetenv("DISPLAY");
}

}  // namespace rankscope::testing
