#include "app/ui/platform/window.h"

#include <atomic>

#include <GLFW/glfw3.h>
#include <glm/common.hpp>
#include <imgui.h>

#include "engine/core/error.h"
#include "engine/render/context.h"
#include "engine/render/video_memory.h"

namespace rankscope {
namespace {

// What the panels need, in layout pixels.
constexpr glm::vec2 least_size_px(900, 560);

std::atomic<bool> is_woken = false;

// Device pixels to one of the display server's units.
float unit_px(float scale) { return is_on_wayland() ? scale : 1; }

glm::ivec2 opening_size(const Screen& screen, std::optional<glm::ivec2> asked_px) {
  if (asked_px) return glm::max(glm::round(glm::vec2(*asked_px) / unit_px(screen.scale)), 1.0F);
  // Wayland does not say how much of the screen the desktop's own panels take.
  const bool leaves_more = is_on_wayland() || static_cast<float>(screen.size.x) / screen.scale > 1500;
  return glm::vec2(screen.size) * (leaves_more ? 0.9F : 0.96F);
}

GLFWwindow* create_window(glm::ivec2 size) {
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 5);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);  // a talk stays up while its presenter uses another screen
  // By these the desktop finds rankscope.desktop, and in it the icon.
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "Rankscope");
#ifdef GLFW_WAYLAND_APP_ID
  glfwWindowHintString(GLFW_WAYLAND_APP_ID, "rankscope");
#endif
  // A driver that cannot tell of a reset refuses the first.
  for (const int robustness : {GLFW_LOSE_CONTEXT_ON_RESET, GLFW_NO_ROBUSTNESS}) {
    glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, robustness);
    if (GLFWwindow* const window = glfwCreateWindow(size.x, size.y, "Rankscope", nullptr, nullptr)) return window;
  }
  return nullptr;
}

// After create_window has failed.
std::string what_the_driver_offers() {
  const std::string refusal = last_glfw_error();
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 1);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 0);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_ANY_PROFILE);
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  GLFWwindow* const any = glfwCreateWindow(16, 16, "", nullptr, nullptr);
  if (any == nullptr) return "the display's driver refused it (" + refusal + ")";
  glfwMakeContextCurrent(any);
  const Driver driver = current_driver(glfwGetProcAddress);
  return "the display's driver, " + driver.renderer + ", offers " + driver.version;
}

// Wayland sends much that calls for nothing, such as the release of each frame's buffer.
template <typename Condition>
bool wait_until(std::optional<double> seconds, Condition holds) {
  const double end = glfwGetTime() + seconds.value_or(0);
  Window::wait(0);
  while (!holds()) {
    const double left = end - glfwGetTime();
    if (seconds && left <= 0) return false;
    Window::wait(seconds ? std::optional(left) : std::nullopt);
  }
  return true;
}

glm::ivec2 ask_pair(void (*get)(GLFWwindow*, int*, int*), GLFWwindow* window) {
  glm::ivec2 pair;
  get(window, &pair.x, &pair.y);
  return pair;
}

// GLFW names keys by their place on a US keyboard, but Ctrl+Z should follow the letter.
int key_by_letter(int key, int scancode) {
  const char* const name = key <= GLFW_KEY_WORLD_2 ? glfwGetKeyName(key, scancode) : nullptr;
  return name != nullptr && name[0] >= 'a' && name[0] <= 'z' ? GLFW_KEY_A + (name[0] - 'a') : key;
}

}  // namespace

Window::Window(std::optional<glm::ivec2> size, const std::optional<std::string>& monitor) : monitor_(monitor) {
  if (monitor) require_monitor(*monitor);
  const Screen screen = screen_to_open_on();
  const glm::ivec2 units = opening_size(screen, size);
  window_ = create_window(units);
  if (window_ == nullptr) throw Error(missing_gl_message(what_the_driver_offers()));
  glfwMakeContextCurrent(window_);
  load_gl(glfwGetProcAddress);
  if (const std::string lack = missing_ability(); !lack.empty())
    throw Error(missing_gl_message("the display's driver, " + renderer_name() + ", " + lack));
  is_on_gpu_ = !is_software_renderer();
  glfwSwapInterval(is_on_wayland() ? 0 : 1);
  const glm::ivec2 least = glm::min(units, glm::ivec2(least_size_px * screen.scale / unit_px(screen.scale)));
  glfwSetWindowSizeLimits(window_, least.x, least.y, GLFW_DONT_CARE, GLFW_DONT_CARE);
  // ImGui has no crosshair, so the four-way arrow stands for one.
  cursors_ = {{ImGuiMouseCursor_TextInput, glfwCreateStandardCursor(GLFW_IBEAM_CURSOR)},
              {ImGuiMouseCursor_Hand, glfwCreateStandardCursor(GLFW_HAND_CURSOR)},
              {ImGuiMouseCursor_ResizeEW, glfwCreateStandardCursor(GLFW_HRESIZE_CURSOR)},
              {ImGuiMouseCursor_ResizeNS, glfwCreateStandardCursor(GLFW_VRESIZE_CURSOR)},
              {ImGuiMouseCursor_ResizeAll, glfwCreateStandardCursor(GLFW_CROSSHAIR_CURSOR)}};
  listen();
}

void Window::listen() {
  glfwSetWindowUserPointer(window_, this);
  static constexpr auto self = [](GLFWwindow* window) -> Window& {
    return *static_cast<Window*>(glfwGetWindowUserPointer(window));
  };
  glfwSetCursorPosCallback(window_, [](GLFWwindow* window, double x, double y) {
    const glm::vec2 pixels_per_unit =
        glm::vec2(self(window).device_size()) / glm::vec2(glm::max(self(window).size_in_units(), 1));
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
  glfwSetWindowRefreshCallback(window_, [](GLFWwindow* window) { self(window).note_return(); });
  glfwSetWindowFocusCallback(window_, [](GLFWwindow* window, int has_focus) {
    if (has_focus != 0 && self(window).is_on_gpu_) self(window).note_return();
  });
  glfwSetFramebufferSizeCallback(window_, [](GLFWwindow* window, int, int) { self(window).is_damaged_ = true; });
  glfwSetWindowIconifyCallback(window_, [](GLFWwindow* window, int) { self(window).is_damaged_ = true; });
  glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** paths) {
    self(window).dropped_files_.assign(paths, paths + count);
  });
}

// After a switch of the console or of the display mode, the window is exposed or gets the focus back.
void Window::note_return() {
  is_damaged_ = true;
  if (is_on_gpu_) distrust_video_memory();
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

bool Window::wait_for_news(std::optional<double> seconds) {
  return wait_until(seconds, [&] {
    return is_woken.exchange(false) || is_damaged_ || !events_.empty() || !dropped_files_.empty() ||
           glfwWindowShouldClose(window_) != 0;
  });
}

void Window::wait_until_drawable(std::optional<double> seconds) {
  wait_until(seconds, [&] { return is_drawable() || glfwWindowShouldClose(window_) != 0; });
}

void Window::wake() {
  is_woken = true;
  glfwPostEmptyEvent();
}

glm::ivec2 Window::size_in_units() const { return ask_pair(glfwGetWindowSize, window_); }
glm::ivec2 Window::device_size() const { return ask_pair(glfwGetFramebufferSize, window_); }
glm::ivec2 Window::screen_position() const { return ask_pair(glfwGetWindowPos, window_); }

float Window::content_scale() const {
  float scale = 1;
  glfwGetWindowContentScale(window_, &scale, nullptr);
  return scale;
}

bool Window::is_drawable() const {
  if (glfwGetWindowAttrib(window_, GLFW_ICONIFIED) != 0 || device_size().x == 0 || device_size().y == 0) return false;
  // A compositor that has resized the window expects a frame of that size, whether it has asked for one or not.
  return is_damaged_ || !frames_.is_waiting();
}

bool Window::take_close_request() {
  const bool is_asked = glfwWindowShouldClose(window_) != 0;
  if (is_asked) require_compositor();
  glfwSetWindowShouldClose(window_, GLFW_FALSE);
  return is_asked;
}

bool Window::is_fullscreen() const { return glfwGetWindowMonitor(window_) != nullptr; }

void Window::set_fullscreen(bool is_full) {
  if (is_full == is_fullscreen()) return;
  if (!is_full) {
    glfwSetWindowMonitor(window_, nullptr, windowed_position_.x, windowed_position_.y, windowed_size_.x,
                         windowed_size_.y, 0);
    return;
  }
  if (!is_on_wayland()) windowed_position_ = screen_position();
  windowed_size_ = size_in_units();
  // The chosen monitor may have been unplugged.
  GLFWmonitor* const chosen = monitor_ ? find_monitor(*monitor_) : nullptr;
  GLFWmonitor* const monitor = chosen != nullptr ? chosen : monitor_of(window_);
  if (const GLFWvidmode* const mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr)
    glfwSetWindowMonitor(window_, monitor, 0, 0, mode->width, mode->height, GLFW_DONT_CARE);
  if (!is_on_wayland()) glfwSwapInterval(1);
}

void Window::resize(glm::ivec2 size) {
  const glm::ivec2 units = glm::round(glm::vec2(size) / unit_px(content_scale()));
  glfwSetWindowSize(window_, units.x, units.y);
}

void Window::minimise() { glfwIconifyWindow(window_); }

void Window::restore() {
  if (glfwGetWindowAttrib(window_, GLFW_ICONIFIED) != 0) {
    glfwRestoreWindow(window_);
  } else if (!is_drawable()) {
    glfwRequestWindowAttention(window_);
  }
}

void Window::set_title(const std::string& title) { glfwSetWindowTitle(window_, title.c_str()); }

void Window::swap_buffers() {
  require_compositor();
  is_damaged_ = false;
  frames_.ask_for_next(window_);
  glfwSwapBuffers(window_);
}

void Window::set_cursor(int cursor) {
  if (std::exchange(cursor_, cursor) != cursor) glfwSetCursor(window_, cursors_[cursor]);
}

}  // namespace rankscope
