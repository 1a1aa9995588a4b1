#pragma once

#include "engine/render/context.h"
#include "engine/render/devices.h"

namespace rankscope {

// A context that needs no display. It leaves EGL as it found it: the context that was current on the thread is current
// again afterwards, and no EGL display is terminated, since the program that hosts us may be using the same one.
class HeadlessContext final : public CurrentContext {
 public:
  // On the first device that offers OpenGL 4.5, of those that `wanted` allows; it is as for --device. Throws Error.
  explicit HeadlessContext(const std::optional<std::string>& wanted = std::nullopt);
  explicit HeadlessContext(const GraphicsDevice& device);
  ~HeadlessContext() override;

  const GraphicsDevice& device() const { return device_; }

  // To hand it to another thread. The second says whether the driver allowed it.
  void leave_thread();
  bool enter_thread();

  // A device, and what came of starting it.
  struct Trial {
    GraphicsDevice device;
    Driver driver;        // empty if it did not start
    std::string problem;  // empty if Rankscope can draw on it
    bool is_default = false;
  };
  // Starts each device that EGL lists, and Mesa's default if that would be used and is none of them.
  static std::vector<Trial> try_every_device();

 private:
  // What was current on the thread.
  struct Before {
    void* display = nullptr;
    void* draw = nullptr;
    void* read = nullptr;
    void* context = nullptr;
  };

  HeadlessContext(const GraphicsDevice& device, Trial& trial) { trial = start_on(device); }
  Trial start_on(const GraphicsDevice& device);
  void release();

  GraphicsDevice device_;
  void* display_ = nullptr;
  void* context_ = nullptr;
  std::optional<Before> before_;
};

}  // namespace rankscope
