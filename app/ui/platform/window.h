#pragma once

#include <map>
#include <optional>
#include <utility>

#include "app/ui/platform/input.h"

struct GLFWwindow;
struct GLFWcursor;
struct GLFWmonitor;

namespace rankscope {

// The GLFW window, its OpenGL 4.5 context and its queue of input.
class Window {
 public:
  // Without a size, it takes most of the screen. `monitor` is a number from 1 or a name, and is the one to fill. Throws
  // Error.
  Window(std::optional<glm::ivec2> size, const std::optional<std::string>& monitor);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window();

  // Sleeps until there is input or the time is up; with no time given, for as long as it takes.
  static void wait(std::optional<double> seconds);
  // May be called from any thread.
  static void wake();

  std::deque<InputEvent>& events() { return events_; }
  std::vector<std::string> take_dropped_files() { return std::exchange(dropped_files_, {}); }

  glm::ivec2 device_size() const;
  glm::ivec2 screen_position() const;
  float content_scale() const;
  bool is_minimised() const;
  // Whether the user has asked to close it since the last call.
  bool take_close_request();
  // Whether the system has asked for it to be drawn again since the last call.
  bool take_damage() { return std::exchange(is_damaged_, false); }
  bool is_fullscreen() const;
  void set_fullscreen(bool is_full);
  void resize(glm::ivec2 size);
  void restore();
  void set_title(const std::string& title);
  // Takes an ImGuiMouseCursor.
  void set_cursor(int cursor);
  void swap_buffers();

 private:
  void listen();
  GLFWmonitor* monitor_to_fill() const;

  GLFWwindow* window_ = nullptr;
  std::optional<std::string> monitor_;
  glm::ivec2 windowed_position_{};
  glm::ivec2 windowed_size_{};
  bool is_damaged_ = false;
  std::map<int, GLFWcursor*> cursors_;
  int cursor_ = 0;
  std::deque<InputEvent> events_;
  std::vector<std::string> dropped_files_;
};

}  // namespace rankscope
