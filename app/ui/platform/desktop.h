#pragma once

#include <string>

#include <glm/vec2.hpp>

struct GLFWmonitor;
struct GLFWwindow;

// The display server and its monitors. Sizes are in the server's own units, which are device pixels under X11, and
// device pixels over the scale factor on Wayland.

namespace rankscope {

bool has_display();

// GLFW's connection, for as long as this lives: to Wayland where both it and the session have that, and else to X11.
class Desktop {
 public:
  // Throws Error.
  Desktop();
  Desktop(const Desktop&) = delete;
  Desktop& operator=(const Desktop&) = delete;
  ~Desktop();
};

std::string last_glfw_error();

// By its number from 1, or its name; null if there is none.
GLFWmonitor* find_monitor(const std::string& wanted);
// Throws Error, with the list of monitors.
void require_monitor(const std::string& wanted);
// The one under the window's centre. Wayland does not tell a window where it is, so there it is the first that has the
// window's scale.
GLFWmonitor* monitor_of(GLFWwindow* window);

struct Screen {
  glm::ivec2 size;
  float scale = 1;
};

// What a new window must fit: the primary monitor; or on Wayland, where the compositor chooses, the least
// width and height of any, at the first one's scale.
Screen screen_to_open_on();

}  // namespace rankscope
