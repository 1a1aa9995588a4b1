#pragma once

#include <string>

namespace rankscope {

// Dear ImGui's context and its OpenGL backend, set up to behave alike in every version from 1.86.
class ImguiContext {
 public:
  // Throws Error.
  ImguiContext();
  ImguiContext(const ImguiContext&) = delete;
  ImguiContext& operator=(const ImguiContext&) = delete;
  ~ImguiContext();

  // After an exception: closes whatever is open, and draws nothing.
  void abandon_frame();
  // The last misuse that ImGui recovered from, for the tests. Before 1.91.3 it asserts instead.
  const std::string& complaint() const { return complaint_; }

 private:
  std::string complaint_;
};

}  // namespace rankscope
