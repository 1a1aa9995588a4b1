#pragma once

#include "engine/render/context.h"

struct GLFWwindow;

namespace rankscope {

// A second OpenGL context on the window's own driver, for another thread to draw in. Make it and destroy it on the main
// thread, while the Window lives.
class HiddenWindow {
 public:
  // Throws Error.
  HiddenWindow();
  HiddenWindow(const HiddenWindow&) = delete;
  HiddenWindow& operator=(const HiddenWindow&) = delete;
  ~HiddenWindow();

  // From any thread.
  std::unique_ptr<CurrentContext> make_current() const;

 private:
  GLFWwindow* window_ = nullptr;
};

}  // namespace rankscope
