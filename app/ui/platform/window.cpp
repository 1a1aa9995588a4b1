#include "app/ui/platform/window.h"

#include <GLFW/glfw3.h>
#include <glm/common.hpp>
#include <imgui.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/render/context.h"

namespace rankscope {
namespace {

std::string last_glfw_error() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no reason given";
}

glm::ivec2 most_of_the_screen() {
  glm::ivec2 screen(0);
  if (GLFWmonitor* const monitor = glfwGetPrimaryMonitor())
    glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &screen.x, &screen.y);
  return screen.x > 0 ? glm::ivec2(glm::vec2(screen) * (screen.x > 1500 ? 0.9F : 0.96F)) : glm::ivec2(1440, 860);
}

std::span<GLFWmonitor*> all_monitors() {
  int count = 0;
  GLFWmonitor** const monitors = glfwGetMonitors(&count);
  return {monitors, static_cast<std::size_t>(count)};
}

GLFWmonitor* find_monitor(const std::string& wanted) {
  const std::span<GLFWmonitor*> monitors = all_monitors();
  for (std::size_t index = 0; index < monitors.size(); ++index) {
    if (wanted == std::to_string(index + 1) || ascii_lower(wanted) == ascii_lower(glfwGetMonitorName(monitors[index])))
      return monitors[index];
  }
  return nullptr;
}

Error missing_monitor(const std::string& wanted) {
  std::vector<std::string> names;
  for (GLFWmonitor* const monitor : all_monitors())
    names.push_back(std::to_string(names.size() + 1) + " (" + glfwGetMonitorName(monitor) + ")");
  return Error{"--monitor " + wanted + ": there is no such monitor. There are: " + list_names(names)};
}

// GLFW names keys by their place on a US keyboard, but Ctrl+Z should follow the letter.
int key_by_letter(int key, int scancode) {
  const char* const name = key <= GLFW_KEY_WORLD_2 ? glfwGetKeyName(key, scancode) : nullptr;
  return name != nullptr && name[0] >= 'a' && name[0] <= 'z' ? GLFW_KEY_A + (name[0] - 'a') : key;
}

}  // namespace

Window::Window(std::optional<glm::ivec2> size, const std::optional<std::string>& monitor) : monitor_(monitor) {
  if (glfwInit() == GLFW_FALSE) {
    throw Error("cannot open a window (" + last_glfw_error() + "). `rankscope render` draws without one.");
  }
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 5);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);  // a talk stays up while its presenter uses another screen
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "Rankscope");
  if (!size) size = most_of_the_screen();
  // A driver that cannot tell of a reset refuses the first.
  for (const int robustness : {GLFW_LOSE_CONTEXT_ON_RESET, GLFW_NO_ROBUSTNESS}) {
    glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, robustness);
    window_ = glfwCreateWindow(size->x, size->y, "Rankscope", nullptr, nullptr);
    if (window_ != nullptr) break;
  }
  try {
    if (monitor && find_monitor(*monitor) == nullptr) throw missing_monitor(*monitor);
    if (window_ == nullptr)
      throw Error(missing_gl_message("the display's driver refused it (" + last_glfw_error() + ")"));
    glfwMakeContextCurrent(window_);
    load_gl(glfwGetProcAddress);
  } catch (const Error&) {
    glfwTerminate();
    throw;
  }
  glfwSwapInterval(1);
  glfwSetWindowSizeLimits(window_, std::min(900, size->x), std::min(560, size->y), GLFW_DONT_CARE, GLFW_DONT_CARE);
  // ImGui has no crosshair, so the four-way arrow stands for one.
  cursors_ = {{ImGuiMouseCursor_TextInput, glfwCreateStandardCursor(GLFW_IBEAM_CURSOR)},
              {ImGuiMouseCursor_Hand, glfwCreateStandardCursor(GLFW_HAND_CURSOR)},
              {ImGuiMouseCursor_ResizeNS, glfwCreateStandardCursor(GLFW_VRESIZE_CURSOR)},
              {ImGuiMouseCursor_ResizeAll, glfwCreateStandardCursor(GLFW_CROSSHAIR_CURSOR)}};
  listen();
}

Window::~Window() { glfwTerminate(); }

void Window::listen() {
  glfwSetWindowUserPointer(window_, this);
  static constexpr auto self = [](GLFWwindow* window) -> Window& {
    return *static_cast<Window*>(glfwGetWindowUserPointer(window));
  };
  glfwSetCursorPosCallback(window_, [](GLFWwindow* window, double x, double y) {
    glm::ivec2 size;
    glfwGetWindowSize(window, &size.x, &size.y);
    const glm::vec2 pixels_per_unit = glm::vec2(self(window).device_size()) / glm::vec2(glm::max(size, 1));
    self(window).events_.emplace_back(PointerMove{glm::vec2(x, y) * pixels_per_unit});
  });
  glfwSetCursorEnterCallback(window_, [](GLFWwindow* window, int has_entered) {
    const auto is_down = [&](int button) { return glfwGetMouseButton(window, button) == GLFW_PRESS; };
    // ImGui takes a position this far off as no pointer at all.
    if (has_entered == 0 && !is_down(0) && !is_down(1) && !is_down(2))
      self(window).events_.emplace_back(PointerMove{glm::vec2(-1e8F)});
  });
  glfwSetMouseButtonCallback(window_, [](GLFWwindow* window, int button, int action, int modifiers) {
    self(window).events_.emplace_back(ButtonChange{button, action == GLFW_PRESS, modifiers});
  });
  glfwSetScrollCallback(
      window_, [](GLFWwindow* window, double x, double y) { self(window).events_.emplace_back(WheelTurn{{x, y}}); });
  glfwSetKeyCallback(window_, [](GLFWwindow* window, int key, int scancode, int action, int modifiers) {
    // Repeats that outran the frames would go on after the key is up.
    if (key == GLFW_KEY_UNKNOWN || (action == GLFW_REPEAT && !self(window).events_.empty())) return;
    self(window).events_.emplace_back(KeyChange{key_by_letter(key, scancode), action != GLFW_RELEASE, modifiers});
  });
  glfwSetCharCallback(window_, [](GLFWwindow* window, unsigned code_point) {
    self(window).events_.emplace_back(TypedCharacter{code_point});
  });
  glfwSetWindowRefreshCallback(window_, [](GLFWwindow* window) { self(window).is_damaged_ = true; });
  glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** paths) {
    self(window).dropped_files_.assign(paths, paths + count);
  });
}

void Window::wait(std::optional<double> seconds) {
  if (!seconds) {
    glfwWaitEvents();
  } else if (*seconds > 0) {
    glfwWaitEventsTimeout(*seconds);
  } else {
    glfwPollEvents();
  }
}

void Window::wake() { glfwPostEmptyEvent(); }

glm::ivec2 Window::device_size() const {
  glm::ivec2 size;
  glfwGetFramebufferSize(window_, &size.x, &size.y);
  return size;
}

glm::ivec2 Window::screen_position() const {
  glm::ivec2 position;
  glfwGetWindowPos(window_, &position.x, &position.y);
  return position;
}

float Window::content_scale() const {
  float scale = 1;
  glfwGetWindowContentScale(window_, &scale, nullptr);
  // X11 derives odd factors, such as 1.04, from the monitor's resolution.
  scale = std::round(scale * 4) / 4;
  // A very large window that claims a scale of 1 is a projector, a wall, or a desktop that says nothing.
  const glm::vec2 size = device_size();
  scale = std::max(scale, std::floor(std::min(size.x / 1920, size.y / 1080) + 0.3F));
  // The panels need about so much room.
  return std::max(1.0F, std::min(scale, std::floor(std::min(size.x / 900, size.y / 520) * 4) / 4));
}

bool Window::is_minimised() const {
  return glfwGetWindowAttrib(window_, GLFW_ICONIFIED) != 0 || device_size().x == 0 || device_size().y == 0;
}

bool Window::take_close_request() {
  const bool is_asked = glfwWindowShouldClose(window_) != 0;
  glfwSetWindowShouldClose(window_, GLFW_FALSE);
  return is_asked;
}

// The chosen one while it is plugged in, or else the one under the window's centre.
GLFWmonitor* Window::monitor_to_fill() const {
  if (GLFWmonitor* const chosen = monitor_ ? find_monitor(*monitor_) : nullptr) return chosen;
  const glm::ivec2 centre = windowed_position_ + windowed_size_ / 2;
  for (GLFWmonitor* const monitor : all_monitors()) {
    glm::ivec2 corner;
    glfwGetMonitorPos(monitor, &corner.x, &corner.y);
    const GLFWvidmode* const mode = glfwGetVideoMode(monitor);
    const glm::ivec2 within = centre - corner;
    if (mode != nullptr && within.x >= 0 && within.y >= 0 && within.x < mode->width && within.y < mode->height)
      return monitor;
  }
  return glfwGetPrimaryMonitor();
}

bool Window::is_fullscreen() const { return glfwGetWindowMonitor(window_) != nullptr; }

void Window::set_fullscreen(bool is_full) {
  if (is_full == is_fullscreen()) return;
  if (!is_full) {
    glfwSetWindowMonitor(window_, nullptr, windowed_position_.x, windowed_position_.y, windowed_size_.x,
                         windowed_size_.y, 0);
    return;
  }
  windowed_position_ = screen_position();
  glfwGetWindowSize(window_, &windowed_size_.x, &windowed_size_.y);
  GLFWmonitor* const monitor = monitor_to_fill();
  if (const GLFWvidmode* const mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr)
    glfwSetWindowMonitor(window_, monitor, 0, 0, mode->width, mode->height, GLFW_DONT_CARE);
  glfwSwapInterval(1);
}

void Window::resize(glm::ivec2 size) { glfwSetWindowSize(window_, size.x, size.y); }
void Window::restore() {
  if (is_minimised()) glfwRestoreWindow(window_);
}

void Window::set_title(const std::string& title) { glfwSetWindowTitle(window_, title.c_str()); }
void Window::swap_buffers() { glfwSwapBuffers(window_); }

void Window::set_cursor(int cursor) {
  if (std::exchange(cursor_, cursor) != cursor) glfwSetCursor(window_, cursors_[cursor]);
}

}  // namespace rankscope
