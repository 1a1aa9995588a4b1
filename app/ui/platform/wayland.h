#pragma once

#include <optional>

#include <glm/vec2.hpp>

struct GLFWmonitor;
struct GLFWwindow;
struct wl_callback;

// What the window needs of Wayland, and GLFW does not offer.

namespace rankscope {

// Whether GLFW, once started, talks to a Wayland compositor.
bool is_on_wayland();

// Throws Error if the compositor has gone, or has cut us off. GLFW would then report a request to close without end,
// and Mesa may crash in a swap.
void require_compositor();

// The monitor's size as the compositor lays it out, after rotation and a fractional scale; or nothing, if it won't say.
std::optional<glm::ivec2> laid_out_size(GLFWmonitor* monitor);

// Paces a window by the compositor's frame callbacks. EGL's swap can wait for them itself, but a hidden window gets
// none, and the swap would then never return. Under X11 this does nothing.
class WaylandFrames {
 public:
  WaylandFrames() = default;
  WaylandFrames(const WaylandFrames&) = delete;
  WaylandFrames& operator=(const WaylandFrames&) = delete;
  ~WaylandFrames() { forget(); }

  // Just before a swap. The answer arrives among GLFW's events.
  void ask_for_next(GLFWwindow* window);
  bool is_waiting() const { return callback_ != nullptr; }
  void forget();

 private:
  wl_callback* callback_ = nullptr;
};

}  // namespace rankscope
