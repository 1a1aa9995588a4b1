#pragma once

#include <optional>
#include <string>
#include <vector>

namespace rankscope {

// Something that EGL can draw on without a display.
struct GraphicsDevice {
  enum class Kind {
    gpu,
    software,
    mesa_default,  // Mesa's surfaceless platform, which also reaches drivers that EGL does not list, as under WSL
  };

  Kind kind = Kind::mesa_default;
  std::size_t number = 0;  // from 1, in EGL's order; Mesa's default has none
  std::string label;       // all that is known before it is started, such as its file in /dev/dri
  void* handle = nullptr;

  // The EGLDisplay, which is the same for everyone in the process.
  void* display() const;
};

// Those that EGL lists.
std::vector<GraphicsDevice> graphics_devices();

// Which devices to try, in turn. `wanted` is as for --device; without it, GPUs come first, unless
// LIBGL_ALWAYS_SOFTWARE rules them out. For a part of a name it gives all, since only a started device has one.
std::vector<GraphicsDevice> devices_to_try(const std::optional<std::string>& wanted);

// Whether --device names a renderer, and not a number or a kind.
bool is_renderer_name(const std::string& wanted);

// Whether LIBGL_ALWAYS_SOFTWARE is on.
bool is_software_forced();

}  // namespace rankscope
