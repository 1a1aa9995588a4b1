#include "app/ui/platform/desktop.h"

#include <cmath>
#include <optional>
#include <span>

#include <GLFW/glfw3.h>
#include <glm/common.hpp>

#include "app/ui/platform/wayland.h"
#include "engine/core/error.h"
#include "engine/core/names.h"

namespace rankscope {
namespace {

std::string_view variable(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool start_glfw() {
#ifdef RANKSCOPE_WAYLAND
  // Left to itself, GLFW also tries a compositor that the user has not named, and never falls back on XWayland.
  const bool has_x11 = !variable("DISPLAY").empty();
  if (!variable("WAYLAND_DISPLAY").empty() && !(has_x11 && variable("XDG_SESSION_TYPE") == "x11")) {
    glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_WAYLAND);
    if (glfwInit() == GLFW_TRUE) return true;
    if (!has_x11) return false;
  }
  glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#else
  if (variable("DISPLAY").empty()) {
    throw Error(
        "this build's GLFW opens X11 windows only, and DISPLAY is not set. Turn on XWayland, or build with GLFW 3.4. "
        "`rankscope render` draws without a window.");
  }
#endif
  return glfwInit() == GLFW_TRUE;
}

std::span<GLFWmonitor*> all_monitors() {
  int count = 0;
  GLFWmonitor** const monitors = glfwGetMonitors(&count);
  return {monitors, static_cast<std::size_t>(count)};
}

Screen screen_of(GLFWmonitor* monitor) {
  Screen screen{};
  glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &screen.size.x, &screen.size.y);
  glfwGetMonitorContentScale(monitor, &screen.scale, nullptr);
  if (!is_on_wayland() || screen.size.x <= 0) return screen;
  // On Wayland those are the monitor's device pixels, before any rotation, and its scale rounded up.
  const glm::vec2 laid_out = laid_out_size(monitor).value_or(screen.size);
  const float ratio = static_cast<float>(std::max(screen.size.x, screen.size.y)) / std::max(laid_out.x, laid_out.y);
  // GNOME without fractional scaling lays its monitors out in device pixels.
  return ratio == 1 ? Screen{laid_out / screen.scale, screen.scale} : Screen{laid_out, ratio};
}

bool holds_point(GLFWmonitor* monitor, glm::ivec2 point) {
  glm::ivec2 corner;
  glfwGetMonitorPos(monitor, &corner.x, &corner.y);
  const GLFWvidmode* const mode = glfwGetVideoMode(monitor);
  const glm::ivec2 within = point - corner;
  return mode != nullptr && within.x >= 0 && within.y >= 0 && within.x < mode->width && within.y < mode->height;
}

}  // namespace

bool has_display() { return !variable("DISPLAY").empty() || !variable("WAYLAND_DISPLAY").empty(); }

Desktop::Desktop() {
  if (!start_glfw())
    throw Error("cannot open a window (" + last_glfw_error() + "). `rankscope render` draws without one.");
}

Desktop::~Desktop() { glfwTerminate(); }

std::string last_glfw_error() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no reason given";
}

GLFWmonitor* find_monitor(const std::string& wanted) {
  const std::span<GLFWmonitor*> monitors = all_monitors();
  for (std::size_t index = 0; index < monitors.size(); ++index) {
    if (wanted == std::to_string(index + 1) || ascii_lower(wanted) == ascii_lower(glfwGetMonitorName(monitors[index])))
      return monitors[index];
  }
  return nullptr;
}

void require_monitor(const std::string& wanted) {
  if (find_monitor(wanted) != nullptr) return;
  std::vector<std::string> names;
  for (GLFWmonitor* const monitor : all_monitors())
    names.push_back(std::to_string(names.size() + 1) + " (" + glfwGetMonitorName(monitor) + ")");
  throw Error("--monitor " + wanted + ": there is no such monitor. There are: " + list_names(names));
}

GLFWmonitor* monitor_of(GLFWwindow* window) {
  float scale = 1;
  glm::ivec2 corner(0);
  glm::ivec2 size;
  glfwGetWindowContentScale(window, &scale, nullptr);
  glfwGetWindowSize(window, &size.x, &size.y);
  if (!is_on_wayland()) glfwGetWindowPos(window, &corner.x, &corner.y);
  for (GLFWmonitor* const monitor : all_monitors()) {
    if (is_on_wayland() ? std::abs(screen_of(monitor).scale - scale) < 0.02F : holds_point(monitor, corner + size / 2))
      return monitor;
  }
  return glfwGetPrimaryMonitor();
}

Screen screen_to_open_on() {
  std::optional<Screen> least;
  for (GLFWmonitor* const monitor : all_monitors()) {
    const Screen screen = screen_of(monitor);
    if (screen.size.x <= 0 || screen.size.y <= 0) continue;
    if (!is_on_wayland()) return screen;  // the primary comes first
    least = least ? Screen{glm::min(least->size, screen.size), least->scale} : screen;
  }
  return least.value_or(Screen{{1500, 900}});
}

}  // namespace rankscope
