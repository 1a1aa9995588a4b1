#pragma once

#include <map>
#include <optional>
#include <utility>

#include "app/ui/platform/desktop.h"
#include "app/ui/platform/input.h"
#include "app/ui/platform/wayland.h"

struct GLFWcursor;

namespace rankscope {

// The GLFW window, its OpenGL 4.5 context and its queue of input.
class Window {
 public:
  // The size is in device pixels; without one, it takes most of the screen. `monitor` is a number from 1 or a name, and
  // is the one to fill. Throws Error.
  Window(std::optional<glm::ivec2> size, const std::optional<std::string>& monitor);

  // Takes in what the display server has sent, after waiting at most so long for anything at all.
  static void wait(std::optional<double> seconds);
  // Sleeps until there is something to show or the time is up, and says whether there is. With no time given, it
  // sleeps for as long as that takes.
  bool wait_for_news(std::optional<double> seconds);
  // Sleeps until it can be drawn, the user asks to close it, or the time is up.
  void wait_until_drawable(std::optional<double> seconds);
  // Counts as news. May be called from any thread.
  static void wake();

  std::deque<InputEvent>& events() { return events_; }
  std::vector<std::string> take_dropped_files() { return std::exchange(dropped_files_, {}); }

  glm::ivec2 device_size() const;
  glm::ivec2 screen_position() const;
  // The desktop's scale factor on the monitor that the window is on.
  float content_scale() const;
  // False while it is minimised. On Wayland it is false from a swap until the compositor wants another frame, which it
  // does not while the window cannot be seen.
  bool is_drawable() const;
  // Whether the user has asked to close it since the last call. Throws Error if the desktop itself has gone.
  bool take_close_request();
  bool is_fullscreen() const;
  void set_fullscreen(bool is_full);
  // In device pixels.
  void resize(glm::ivec2 size);
  void minimise();
  // Brings it back where the desktop allows that, and else asks for the user's attention.
  void restore();
  void set_title(const std::string& title);
  // Takes an ImGuiMouseCursor.
  void set_cursor(int cursor);
  void swap_buffers();

 private:
  void listen();
  void note_return();
  glm::ivec2 size_in_units() const;

  Desktop desktop_;
  WaylandFrames frames_;
  GLFWwindow* window_ = nullptr;
  std::optional<std::string> monitor_;
  glm::ivec2 windowed_position_{};
  glm::ivec2 windowed_size_{};
  bool is_damaged_ = true;
  bool is_on_gpu_ = false;
  std::map<int, GLFWcursor*> cursors_;
  int cursor_ = 0;
  std::deque<InputEvent> events_;
  std::vector<std::string> dropped_files_;
};

}  // namespace rankscope
