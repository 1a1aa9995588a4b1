#include "tests/ui/virtual_display.h"

#include <array>
#include <stdexcept>
#include <string>

#include <unistd.h>

namespace rankscope::testing {

VirtualDisplay::VirtualDisplay() {
  std::array<int, 2> channel{};
  if (pipe(channel.data()) != 0) throw std::runtime_error("cannot make a pipe");
  server_.emplace(std::vector<std::string>{"Xvfb", "-displayfd", std::to_string(channel[1]), "-screen", "0",
                                           "1366x768x24", "-nolisten", "tcp", "-noreset"});
  close(channel[1]);
  // Xvfb writes the number of its display once it is ready.
  std::string name = ":";
  for (char digit = 0; read(channel[0], &digit, 1) == 1 && digit != '\n';) name += digit;
  close(channel[0]);
  if (name == ":") throw std::runtime_error("cannot start Xvfb");
  setenv("DISPLAY", name.c_str(), 1);
  unsetenv("WAYLAND_DISPLAY");  // or windows would open on the desktop of whoever runs the tests
}

VirtualDisplay::~VirtualDisplay() { unsetenv("DISPLAY"); }

}  // namespace rankscope::testing
