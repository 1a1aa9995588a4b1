#include "app/ui/platform/hidden_window.h"

#include <GLFW/glfw3.h>

#include "engine/core/error.h"
#include "engine/render/headless_context.h"

namespace rankscope {
namespace {

class WindowContext final : public CurrentContext {
 public:
  explicit WindowContext(GLFWwindow* window) { glfwMakeContextCurrent(window); }
  ~WindowContext() override { glfwMakeContextCurrent(nullptr); }
};

}  // namespace

HiddenWindow::HiddenWindow(bool prefers_headless) : prefers_headless_(prefers_headless) {
  // The other hints are still those of the main window.
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  window_ = glfwCreateWindow(16, 16, "", nullptr, nullptr);
  glfwWindowHint(GLFW_VISIBLE, GLFW_TRUE);
  if (window_ == nullptr) throw Error("the graphics driver refused a second context to draw in");
}

HiddenWindow::~HiddenWindow() { glfwDestroyWindow(window_); }

std::unique_ptr<CurrentContext> HiddenWindow::make_current() const try {
  if (prefers_headless_) return std::make_unique<HeadlessContext>();
  return std::make_unique<WindowContext>(window_);
} catch (const Error&) {
  return std::make_unique<WindowContext>(window_);
}

}  // namespace rankscope
