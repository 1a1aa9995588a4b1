// For LD_PRELOAD: EGL then lists a GPU that will not start, and after it only the software device. Each attempt on the
// GPU writes a line to standard error.

#include <array>
#include <cstdio>
#include <cstring>
#include <span>

#include <dlfcn.h>

#include "engine/render/egl.h"

namespace {

int gpu = 0;

template <typename Function>
Function real(const char* name) {
  return reinterpret_cast<Function>(dlsym(RTLD_NEXT, name));
}

template <typename Function>
Function real_extension(const char* name) {
  return reinterpret_cast<Function>(real<PFNEGLGETPROCADDRESSPROC>("eglGetProcAddress")(name));
}

const char* query_string(EGLDeviceEXT device, EGLint what) {
  if (device == &gpu) return what == EGL_EXTENSIONS ? "EGL_EXT_device_drm" : "/dev/dri/pretend";
  return real_extension<PFNEGLQUERYDEVICESTRINGEXTPROC>("eglQueryDeviceStringEXT")(device, what);
}

EGLBoolean query_devices(EGLint, EGLDeviceEXT* devices, EGLint* count) {
  std::array<EGLDeviceEXT, 32> found{};
  EGLint found_count = 0;
  real_extension<PFNEGLQUERYDEVICESEXTPROC>("eglQueryDevicesEXT")(found.size(), found.data(), &found_count);
  *count = 0;
  devices[(*count)++] = &gpu;
  for (EGLDeviceEXT device : std::span(found).first(found_count)) {
    if (std::strstr(query_string(device, EGL_EXTENSIONS), "software") != nullptr) devices[(*count)++] = device;
  }
  return EGL_TRUE;
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming, readability-inconsistent-declaration-parameter-name): EGL's names
extern "C" __attribute__((visibility("default"))) __eglMustCastToProperFunctionPointerType
eglGetProcAddress(const char* name) {
  using Function = __eglMustCastToProperFunctionPointerType;
  if (std::strcmp(name, "eglQueryDevicesEXT") == 0) return reinterpret_cast<Function>(query_devices);
  if (std::strcmp(name, "eglQueryDeviceStringEXT") == 0) return reinterpret_cast<Function>(query_string);
  return real_extension<Function>(name);
}

extern "C" __attribute__((visibility("default"))) EGLDisplay eglGetPlatformDisplay(EGLenum platform, void* device,
                                                                                   const EGLAttrib* attributes) {
  // Mesa's surfaceless platform would choose that GPU too.
  if (device != &gpu && platform != EGL_PLATFORM_SURFACELESS_MESA)
    return real<PFNEGLGETPLATFORMDISPLAYPROC>("eglGetPlatformDisplay")(platform, device, attributes);
  std::fputs("tried the GPU\n", stderr);
  return EGL_NO_DISPLAY;
}
// NOLINTEND(readability-identifier-naming, readability-inconsistent-declaration-parameter-name)
