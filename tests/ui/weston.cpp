#include "tests/ui/weston.h"

#include <thread>

#include <fmt/format.h>

namespace rankscope::testing {

Weston::Weston(const std::vector<Monitor>& monitors) {
  std::string settings = "[core]\nidle-time=0\n[shell]\nstartup-animation=none\npanel-position=none\n";
  for (std::size_t index = 0; index < monitors.size(); ++index) {
    const auto& [size, scale, is_rotated] = monitors[index];
    settings +=
        fmt::format("[output]\nname=X{}\nmode={}x{}\nscale={}\n", index + 1, size.x / scale, size.y / scale, scale);
    if (is_rotated) settings += "transform=rotate-90\n";
  }
  std::filesystem::permissions(folder_.path(), std::filesystem::perms::owner_all);
  setenv("XDG_RUNTIME_DIR", folder_.path().c_str(), 1);
  unsetenv("XDG_SESSION_TYPE");
  process_.emplace(std::vector<std::string>{"weston", "--backend=x11", "--renderer=pixman", "--socket=wayland-test",
                                            fmt::format("--output-count={}", monitors.size()),
                                            "--config=" + folder_.write("weston.ini", settings),
                                            "--log=" + folder_.path("log")});
  for (int tries = 0; !std::filesystem::exists(folder_.path("wayland-test")); ++tries) {
    if (tries == 3000) throw std::runtime_error("cannot start Weston: " + read_file(folder_.path("log")));
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  setenv("WAYLAND_DISPLAY", "wayland-test", 1);
}

Weston::~Weston() { unsetenv("WAYLAND_DISPLAY"); }

}  // namespace rankscope::testing
