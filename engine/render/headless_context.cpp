#include "engine/render/headless_context.h"

#include <algorithm>
#include <mutex>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <glad/gl.h>
#include <unistd.h>

#include "engine/core/memory_limit.h"
#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/render/egl.h"

namespace rankscope {
namespace {

// Each thread has a bound API, which the host program may have set to OpenGL ES.
class BoundOpenGl {
 public:
  BoundOpenGl() { eglBindAPI(EGL_OPENGL_API); }
  BoundOpenGl(const BoundOpenGl&) = delete;
  BoundOpenGl& operator=(const BoundOpenGl&) = delete;
  ~BoundOpenGl() { eglBindAPI(before_); }

 private:
  EGLenum before_ = eglQueryAPI();
};

EGLContext create_context(EGLDisplay display, std::vector<EGLint> wanted) {
  const BoundOpenGl bound;
  wanted.push_back(EGL_NONE);
  return eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted.data());
}

EGLContext create_core_context(EGLDisplay display) {
  const std::vector<EGLint> core = {EGL_CONTEXT_MAJOR_VERSION,       4,
                                    EGL_CONTEXT_MINOR_VERSION,       5,
                                    EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT};
  std::vector<EGLint> robust = core;
  robust.insert(robust.end(), {EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET});
  // A driver that cannot tell of a reset refuses the first.
  EGLContext context = create_context(display, robust);
  return context != EGL_NO_CONTEXT ? context : create_context(display, core);
}

// The functions serve every context, and another thread may be calling them.
std::mutex loading_mutex;

bool is_gl_loaded() {
  const std::lock_guard lock(loading_mutex);
  return GLAD_GL_VERSION_4_5 != 0;
}

void load_gl_once() {
  const std::lock_guard lock(loading_mutex);
  if (GLAD_GL_VERSION_4_5 == 0) load_gl(eglGetProcAddress);
}

// Mesa with LLVM maps about 200 MB as it starts. Once it has, a further context takes far less.
void require_room_for_driver() {
  constexpr std::size_t first_megabytes = 256;
  constexpr std::size_t further_megabytes = 32;
  require_room_for(is_gl_loaded() ? further_megabytes : first_megabytes, "start the graphics driver");
}

std::string why_it_did_not_start(const GraphicsDevice& device) {
  const bool is_locked =
      device.label.starts_with("/dev/") && access(device.label.c_str(), R_OK | W_OK) != 0 && errno == EACCES;
  return is_locked ? "may not be used by this user, who must join the group \"render\"" : "did not start";
}

std::string describe_trials(const std::vector<HeadlessContext::Trial>& trials) {
  std::vector<std::string> parts;
  for (const auto& [device, driver, problem, is_default] : trials) {
    // Mesa's default is one of the others, if there are any.
    if (device.number == 0 && trials.size() > 1) continue;
    const std::string& name = driver.renderer.empty() ? device.label : driver.renderer;
    parts.push_back((device.number > 0 ? fmt::format("device {}, {},", device.number, name) : name) + " " + problem);
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

}  // namespace

HeadlessContext::HeadlessContext(const std::optional<std::string>& wanted) {
  require_room_for_driver();
  std::vector<Trial> failures;
  for (const GraphicsDevice& device : devices_to_try(wanted)) {
    Trial trial = start_on(device);
    const bool is_wanted = !wanted || !is_renderer_name(*wanted) ||
                           ascii_lower(trial.driver.renderer).find(ascii_lower(*wanted)) != std::string::npos;
    if (is_wanted && trial.problem.empty()) return;
    release();
    if (is_wanted) failures.push_back(std::move(trial));
  }
  if (wanted) {
    throw Error(fmt::format("--device {}: {}. `rankscope devices` lists them.", *wanted,
                            failures.empty() ? "there is no such device" : describe_trials(failures)));
  }
  const bool has_driver = std::ranges::any_of(
      failures, [](const Trial& trial) { return trial.device.number > 0 || !trial.driver.renderer.empty(); });
  throw Error(missing_gl_message(has_driver ? describe_trials(failures) : "this computer has no EGL driver"));
}

HeadlessContext::HeadlessContext(const GraphicsDevice& device) {
  const Trial trial = start_on(device);
  if (trial.problem.empty()) return;
  release();
  throw Error(describe_trials({trial}));
}

HeadlessContext::~HeadlessContext() { release(); }

HeadlessContext::Trial HeadlessContext::start_on(const GraphicsDevice& device) {
  // Mesa would refuse or crash.
  if (device.kind == GraphicsDevice::Kind::gpu && is_software_forced())
    return {.device = device, .problem = "is ruled out by LIBGL_ALWAYS_SOFTWARE"};
  device_ = device;
  display_ = device.display();
  if (display_ == EGL_NO_DISPLAY || eglInitialize(display_, nullptr, nullptr) == EGL_FALSE)
    return {.device = device, .problem = why_it_did_not_start(device)};
  context_ = create_core_context(display_);
  const bool is_new_enough = context_ != EGL_NO_CONTEXT;
  // An older one can at least say what it is.
  if (!is_new_enough) context_ = create_context(display_, {});
  if (context_ == EGL_NO_CONTEXT || !enter_thread()) return {.device = device, .problem = "gave no OpenGL context"};
  const Driver driver = current_driver(eglGetProcAddress);
  if (!is_new_enough) return {device, driver, "offers only " + driver.version};
  try {
    load_gl_once();
  } catch (const Error&) {
    return {device, driver, "lacks OpenGL's functions"};
  }
  return {device, driver, missing_ability()};
}

std::vector<HeadlessContext::Trial> HeadlessContext::try_every_device() {
  require_room_for_driver();
  const auto try_one = [](const GraphicsDevice& device) {
    Trial trial;
    const HeadlessContext context(device, trial);
    return trial;
  };
  std::vector<Trial> trials = mapped(graphics_devices(), try_one);
  for (const GraphicsDevice& device : devices_to_try(std::nullopt)) {
    const Trial first = device.number > 0 ? trials.at(device.number - 1) : try_one(device);
    if (!first.problem.empty()) continue;
    const auto same = std::ranges::find_if(trials, [&](const Trial& trial) {
      return trial.problem.empty() && trial.driver.renderer == first.driver.renderer;
    });
    (same != trials.end() ? *same : trials.emplace_back(first)).is_default = true;
    break;
  }
  return trials;
}

bool HeadlessContext::enter_thread() {
  const Before before{eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW), eglGetCurrentSurface(EGL_READ),
                      eglGetCurrentContext()};
  const BoundOpenGl bound;
  if (eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_FALSE) return false;
  before_ = before;
  return true;
}

void HeadlessContext::leave_thread() {
  if (!before_) return;
  const Before before = *std::exchange(before_, std::nullopt);
  // Another context may have been made current since, and is not ours to remove.
  if (eglGetCurrentContext() != context_) return;
  eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  if (before.context != EGL_NO_CONTEXT) eglMakeCurrent(before.display, before.draw, before.read, before.context);
}

void HeadlessContext::release() {
  leave_thread();
  if (context_ != EGL_NO_CONTEXT) eglDestroyContext(display_, std::exchange(context_, nullptr));
}

}  // namespace rankscope
