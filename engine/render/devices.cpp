#include "engine/render/devices.h"

#include <algorithm>
#include <array>

#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/render/egl.h"

namespace rankscope {
namespace {

using DeviceKind = GraphicsDevice::Kind;

GraphicsDevice describe_device(EGLDeviceEXT handle, std::size_t number, PFNEGLQUERYDEVICESTRINGEXTPROC query) {
  const auto text = [&](EGLint what) {
    const char* const answer = query(handle, what);
    return std::string(answer != nullptr ? answer : "");
  };
  const std::string extensions = " " + text(EGL_EXTENSIONS) + " ";
  const auto has = [&](const std::string& name) { return extensions.find(" " + name + " ") != std::string::npos; };
  if (has("EGL_MESA_device_software")) return {DeviceKind::software, number, "software", handle};
  std::string file = has("EGL_EXT_device_drm_render_node") ? text(EGL_DRM_RENDER_NODE_FILE_EXT) : "";
  if (file.empty() && has("EGL_EXT_device_drm")) file = text(EGL_DRM_DEVICE_FILE_EXT);
  return {DeviceKind::gpu, number, file.empty() ? "a GPU" : file, handle};
}

bool is_device_number(const std::string& wanted) {
  // Longer numbers are models, such as 4090.
  return !wanted.empty() && wanted.size() <= 2 && wanted.find_first_not_of("0123456789") == std::string::npos;
}

}  // namespace

void* GraphicsDevice::display() const {
  return kind == Kind::mesa_default ? eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)
                                    : eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, handle, nullptr);
}

std::vector<GraphicsDevice> graphics_devices() {
  const auto list = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
  const auto query = reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(eglGetProcAddress("eglQueryDeviceStringEXT"));
  std::array<EGLDeviceEXT, 64> handles{};
  EGLint count = 0;
  if (list == nullptr || query == nullptr || list(handles.size(), handles.data(), &count) == EGL_FALSE) return {};
  return mapped(indices(count), [&](std::size_t index) { return describe_device(handles[index], index + 1, query); });
}

bool is_renderer_name(const std::string& wanted) {
  return !is_device_number(wanted) && ascii_lower(wanted) != "gpu" && ascii_lower(wanted) != "software";
}

bool is_software_forced() {
  const char* const value = std::getenv("LIBGL_ALWAYS_SOFTWARE");
  // The words that Mesa takes for true.
  constexpr std::array<std::string_view, 5> on = {"1", "true", "t", "yes", "y"};
  return value != nullptr && std::ranges::count(on, ascii_lower(value)) > 0;
}

std::vector<GraphicsDevice> devices_to_try(const std::optional<std::string>& wanted) {
  std::vector<GraphicsDevice> devices = graphics_devices();
  const auto is_gpu = [](const GraphicsDevice& device) { return device.kind == DeviceKind::gpu; };
  if (wanted && !is_renderer_name(*wanted)) {
    std::erase_if(devices, [&](const GraphicsDevice& device) {
      return is_device_number(*wanted) ? device.number != std::stoul(*wanted)
                                       : is_gpu(device) != (ascii_lower(*wanted) == "gpu");
    });
    return devices;
  }
  if (is_software_forced()) std::erase_if(devices, is_gpu);
  std::ranges::stable_partition(devices, is_gpu);
  // Mesa's default would only repeat a listed GPU, and Mesa 25.0 can hang when a driver that failed is started again.
  if (is_software_forced() ? devices.empty() : std::ranges::none_of(devices, is_gpu))
    devices.insert(devices.begin(), {.label = "Mesa's default"});
  return devices;
}

}  // namespace rankscope
