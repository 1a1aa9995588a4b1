#pragma once

#include <map>
#include <optional>
#include <utility>

#include "app/ui/input.h"

struct GLFWwindow;
struct GLFWcursor;

namespace rankscope {

// The GLFW window, its OpenGL 4.5 context and its queue of input.
class Window {
 public:
  // Without a size, it takes most of the screen. Throws Error.
  explicit Window(std::optional<glm::ivec2> size);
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
  bool should_close() const;
  void close();
  void set_title(const std::string& title);
  // Takes an ImGuiMouseCursor.
  void set_cursor(int cursor);
  void swap_buffers();

 private:
  void listen();

  GLFWwindow* window_ = nullptr;
  std::map<int, GLFWcursor*> cursors_;
  int cursor_ = 0;
  std::deque<InputEvent> events_;
  std::vector<std::string> dropped_files_;
};

}  // namespace rankscope
