#include "app/ui/platform/imgui_context.h"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_opengl3.h>
#include <dlfcn.h>
#include <imgui_internal.h>

#include "app/ui/platform/input.h"
#include "engine/core/error.h"

namespace rankscope {
namespace {

void connect_clipboard() {
  const auto set = [](auto*, const char* text) { glfwSetClipboardString(nullptr, text); };
  const auto get = [](auto*) { return glfwGetClipboardString(nullptr); };
#if IMGUI_VERSION_NUM >= 19110
  ImGui::GetPlatformIO().Platform_SetClipboardTextFn = set;
  ImGui::GetPlatformIO().Platform_GetClipboardTextFn = get;
#else
  ImGui::GetIO().SetClipboardTextFn = set;
  ImGui::GetIO().GetClipboardTextFn = get;
#endif
}

// ImGui's checks grow stricter with each version, and should neither cover the charts nor end a user's session.
void collect_complaints([[maybe_unused]] std::string& last) {
#if IMGUI_VERSION_NUM >= 19120
  ImGui::GetIO().ConfigDebugHighlightIdConflicts = false;
#endif
#if IMGUI_VERSION_NUM >= 19130
  ImGuiContext& context = *ImGui::GetCurrentContext();
  context.IO.ConfigErrorRecoveryEnableAssert = false;
  context.IO.ConfigErrorRecoveryEnableDebugLog = false;
  context.IO.ConfigErrorRecoveryEnableTooltip = false;
  context.ErrorCallbackUserData = &last;
  context.ErrorCallback = [](ImGuiContext*, void* kept, const char* text) { *static_cast<std::string*>(kept) = text; };
#endif
}

// The backend of 1.92 unloads these at its end, but keeps the addresses of their functions for a second window.
void keep_gl_libraries_loaded() {
  for (const char* const name : {"libOpenGL.so.0", "libGL.so.1"}) dlopen(name, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
}

}  // namespace

ImguiContext::ImguiContext() {
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.ConfigInputTextCursorBlink = false;  // an idle window draws no frames
  io.MouseDoubleClickTime = 0.5F;         // the first click may cost a slow frame
  io.KeyRepeatDelay = 0.45F;
  connect_clipboard();
  collect_complaints(complaint_);
  set_up_imgui_input();
  if (!ImGui_ImplOpenGL3_Init("#version 450 core")) {
    ImGui::DestroyContext();
    throw Error("Dear ImGui cannot load libGL.so.1. Install the package libgl1.");
  }
  keep_gl_libraries_loaded();
  ImGui_ImplOpenGL3_NewFrame();
}

ImguiContext::~ImguiContext() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui::DestroyContext();
}

void ImguiContext::abandon_frame() {
  if (!ImGui::GetCurrentContext()->WithinFrameScope) return;
#if IMGUI_VERSION_NUM < 19130  // later, EndFrame does this
  ImGui::ErrorCheckEndFrameRecover(nullptr);
#endif
  ImGui::EndFrame();
  complaint_.clear();
}

}  // namespace rankscope
