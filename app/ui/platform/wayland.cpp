#include "app/ui/platform/wayland.h"

#ifdef RANKSCOPE_WAYLAND
#include <string_view>
#include <utility>

#define GLFW_EXPOSE_NATIVE_WAYLAND
#include <GLFW/glfw3.h>
#include <GLFW/glfw3native.h>
#include <poll.h>
#include <xdg-output.h>

#include "engine/core/error.h"
#endif

namespace rankscope {

#ifdef RANKSCOPE_WAYLAND

bool is_on_wayland() { return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND; }

void WaylandFrames::ask_for_next(GLFWwindow* window) {
  if (!is_on_wayland()) return;
  static constexpr wl_callback_listener listener{
      .done = [](void* frames, wl_callback*, std::uint32_t) { static_cast<WaylandFrames*>(frames)->forget(); }};
  forget();
  callback_ = wl_surface_frame(glfwGetWaylandWindow(window));
  if (callback_ != nullptr) wl_callback_add_listener(callback_, &listener, this);
}

void WaylandFrames::forget() {
  if (callback_ != nullptr) wl_callback_destroy(std::exchange(callback_, nullptr));
}

void require_compositor() {
  if (!is_on_wayland()) return;
  // A write to a closed socket is not recorded as the display's error.
  pollfd socket{.fd = wl_display_get_fd(glfwGetWaylandDisplay())};
  if (wl_display_get_error(glfwGetWaylandDisplay()) != 0 || poll(&socket, 1, 0) > 0)
    throw Error("the connection to the desktop was lost");
}

std::optional<glm::ivec2> laid_out_size(GLFWmonitor* monitor) {
  static constexpr wl_registry_listener find_manager{
      .global =
          [](void* manager, wl_registry* registry, std::uint32_t name, const char* interface, std::uint32_t) {
            if (std::string_view(interface) == zxdg_output_manager_v1_interface.name)
              *static_cast<void**>(manager) = wl_registry_bind(registry, name, &zxdg_output_manager_v1_interface, 1);
          },
      .global_remove = [](void*, wl_registry*, std::uint32_t) {}};
  static constexpr zxdg_output_v1_listener keep_size{
      .logical_position = [](void*, zxdg_output_v1*, std::int32_t, std::int32_t) {},
      .logical_size = [](void* size, zxdg_output_v1*, std::int32_t width,
                         std::int32_t height) { *static_cast<glm::ivec2*>(size) = {width, height}; },
      .done = [](void*, zxdg_output_v1*) {}};

  // On a queue of its own, so that GLFW hears of no unplugged monitor while its list is being gone through.
  wl_display* const display = glfwGetWaylandDisplay();
  wl_event_queue* const queue = wl_display_create_queue(display);
  wl_registry* const registry = wl_display_get_registry(display);
  wl_proxy_set_queue(reinterpret_cast<wl_proxy*>(registry), queue);
  void* found = nullptr;
  wl_registry_add_listener(registry, &find_manager, static_cast<void*>(&found));
  wl_display_roundtrip_queue(display, queue);
  glm::ivec2 size(0);
  if (auto* const manager = static_cast<zxdg_output_manager_v1*>(found)) {
    zxdg_output_v1* const output = zxdg_output_manager_v1_get_xdg_output(manager, glfwGetWaylandMonitor(monitor));
    zxdg_output_v1_add_listener(output, &keep_size, &size);
    wl_display_roundtrip_queue(display, queue);
    zxdg_output_v1_destroy(output);
    zxdg_output_manager_v1_destroy(manager);
  }
  wl_registry_destroy(registry);
  wl_event_queue_destroy(queue);
  return size.x > 0 && size.y > 0 ? std::optional(size) : std::nullopt;
}

#else

bool is_on_wayland() { return false; }
void WaylandFrames::ask_for_next(GLFWwindow*) {}
void WaylandFrames::forget() {}
void require_compositor() {}
std::optional<glm::ivec2> laid_out_size(GLFWmonitor*) { return std::nullopt; }

#endif

}  // namespace rankscope
