#pragma once

#include "engine/render/context.h"

struct GLFWwindow;

namespace rankscope {

// A second OpenGL context, for another thread to draw in. Make it and destroy it on the main
// thread, while the Window lives.
class HiddenWindow {
 public:
  // A software driver draws all of a display's contexts from one queue, in which the window would wait for seconds. A
  // headless context has its own, and is used instead if there is one. Throws Error.
  explicit HiddenWindow(bool prefers_headless = is_software_renderer());
  HiddenWindow(const HiddenWindow&) = delete;
  HiddenWindow& operator=(const HiddenWindow&) = delete;
  ~HiddenWindow();

  // From any thread.
  std::unique_ptr<CurrentContext> make_current() const;

 private:
  GLFWwindow* window_ = nullptr;
  bool prefers_headless_;
};

}  // namespace rankscope
