#include "engine/render/context.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <vector>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <fmt/core.h>
#include <glad/gl.h>

namespace rankscope {
namespace {

// Real GPUs first, then Mesa's surfaceless platform, which falls back on software.
std::vector<EGLDisplay> candidate_displays() {
  std::vector<EGLDisplay> displays;
  const auto query_devices = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
  const auto query_string =
      reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(eglGetProcAddress("eglQueryDeviceStringEXT"));
  std::array<EGLDeviceEXT, 16> devices{};
  EGLint count = 0;
  if (query_devices != nullptr && query_string != nullptr) query_devices(devices.size(), devices.data(), &count);
  for (EGLint index = 0; index < count; ++index) {
    const char* const extensions = query_string(devices[index], EGL_EXTENSIONS);
    if (extensions != nullptr && std::strstr(extensions, "EGL_MESA_device_software") != nullptr) continue;
    displays.push_back(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[index], nullptr));
  }
  displays.push_back(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr));
  return displays;
}

EGLContext create_context(EGLDisplay display, EGLint on_reset) {
  std::vector<EGLint> wanted = {EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 5};
  wanted.insert(wanted.end(), {EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT});
  if (on_reset != EGL_NO_RESET_NOTIFICATION)
    wanted.insert(wanted.end(), {EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, on_reset});
  wanted.push_back(EGL_NONE);
  return eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted.data());
}

// Also where another driver lies over it, as in "zink (llvmpipe)" or "D3D12 (Microsoft Basic Render Driver)".
bool names_software(std::string_view renderer) {
  constexpr std::array<std::string_view, 5> names = {"llvmpipe", "LLVMPIPE", "softpipe", "SwiftShader", "Basic Render"};
  return std::ranges::any_of(names, [&](std::string_view name) { return renderer.find(name) != std::string::npos; });
}

}  // namespace

std::string missing_gl_message(const std::string& detail) {
  return fmt::format(
      "Rankscope needs OpenGL 4.5, and {}. Update the graphics driver, or install Mesa (libgl1-mesa-dri) and set "
      "LIBGL_ALWAYS_SOFTWARE=1 to draw without a GPU.",
      detail);
}

void load_gl(GlFunction (*find_function)(const char*)) {
  const int version = gladLoadGL(find_function);
  if (version < GLAD_MAKE_VERSION(4, 5)) {
    throw Error(missing_gl_message(
        fmt::format("the driver offers {}.{}", GLAD_VERSION_MAJOR(version), GLAD_VERSION_MINOR(version))));
  }
}

std::string renderer_name() { return reinterpret_cast<const char*>(glGetString(GL_RENDERER)); }

bool is_software_renderer() { return names_software(renderer_name()); }

DrawingPath settle_drawing_path(DrawingPath wanted, std::string_view renderer) {
  if (wanted != DrawingPath::automatic) return wanted;
  return names_software(renderer) ? DrawingPath::software : DrawingPath::hardware;
}

bool is_context_lost() { return glGetGraphicsResetStatus() != GL_NO_ERROR; }

void throw_on_gl_error() {
  const GLenum error = glGetError();
  if (error == GL_CONTEXT_LOST || is_context_lost()) throw ContextLost();
  if (error == GL_OUT_OF_MEMORY) throw Error("the graphics driver ran out of memory");
  if (error != GL_NO_ERROR) throw Error(fmt::format("OpenGL error {:#x} on {}", error, renderer_name()));
}

HeadlessContext::HeadlessContext(bool loads_functions) {
  const std::vector<EGLDisplay> displays = candidate_displays();
  if (std::none_of(displays.begin(), displays.end(), [&](EGLDisplay display) { return try_display(display); })) {
    throw Error(missing_gl_message("no EGL driver on this computer offers it"));
  }
  try {
    if (loads_functions) load_gl(eglGetProcAddress);
  } catch (const Error&) {
    release();
    throw;
  }
}

HeadlessContext::~HeadlessContext() { release(); }

bool HeadlessContext::try_display(void* display) {
  if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return false;
  display_ = display;
  eglBindAPI(EGL_OPENGL_API);
  // A driver that cannot tell of a reset refuses the first.
  for (const EGLint on_reset : {EGL_LOSE_CONTEXT_ON_RESET, EGL_NO_RESET_NOTIFICATION}) {
    context_ = create_context(display, on_reset);
    if (context_ != EGL_NO_CONTEXT) break;
  }
  if (context_ != EGL_NO_CONTEXT && enter_thread()) return true;
  release();
  return false;
}

void HeadlessContext::leave_thread() const { eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT); }

bool HeadlessContext::enter_thread() const {
  eglBindAPI(EGL_OPENGL_API);  // each thread has its own
  return eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_TRUE;
}

void HeadlessContext::release() {
  leave_thread();
  if (context_ != EGL_NO_CONTEXT) eglDestroyContext(display_, context_);
  eglTerminate(display_);
}

}  // namespace rankscope
