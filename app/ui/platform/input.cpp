#include "app/ui/platform/input.h"

#include <GLFW/glfw3.h>
#include <imgui.h>

// All that depends on the version of ImGui's input is in this file.

namespace rankscope {
namespace {

void set_modifiers(ImGuiIO& io, int modifiers) {
  io.KeyCtrl = (modifiers & GLFW_MOD_CONTROL) != 0;
  io.KeyShift = (modifiers & GLFW_MOD_SHIFT) != 0;
  io.KeyAlt = (modifiers & GLFW_MOD_ALT) != 0;
}

// X11 reports the modifiers as they were before the event.
int modifiers_after(const KeyChange& change) {
  const int own = change.key == GLFW_KEY_LEFT_CONTROL || change.key == GLFW_KEY_RIGHT_CONTROL ? GLFW_MOD_CONTROL
                  : change.key == GLFW_KEY_LEFT_SHIFT || change.key == GLFW_KEY_RIGHT_SHIFT   ? GLFW_MOD_SHIFT
                  : change.key == GLFW_KEY_LEFT_ALT || change.key == GLFW_KEY_RIGHT_ALT       ? GLFW_MOD_ALT
                                                                                              : 0;
  return change.is_down ? change.modifiers | own : change.modifiers & ~own;
}

bool is_plain_typing(const KeyChange& change) {
  return change.key <= GLFW_KEY_WORLD_2 && (change.modifiers & GLFW_MOD_CONTROL) == 0;
}

}  // namespace

FrameInput feed_imgui(std::deque<InputEvent>& events, float scale) {
  ImGuiIO& io = ImGui::GetIO();
  FrameInput input;
  for (; !events.empty(); events.pop_front()) {
    const InputEvent& event = events.front();
    if (const auto* move = std::get_if<PointerMove>(&event)) {
      if (io.MouseWheel != 0) break;
      input.pointer_trail_px.push_back(move->position / scale);
      io.MousePos = {input.pointer_trail_px.back().x, input.pointer_trail_px.back().y};
    } else if (const auto* wheel = std::get_if<WheelTurn>(&event)) {
      io.MouseWheelH += wheel->notches.x;
      io.MouseWheel += wheel->notches.y;
    } else if (const auto* character = std::get_if<TypedCharacter>(&event)) {
      io.AddInputCharacter(character->code_point);
      input.typed += static_cast<char32_t>(character->code_point);
    } else if (const auto* key = std::get_if<KeyChange>(&event); key != nullptr && is_plain_typing(*key)) {
      io.KeysDown[key->key] = key->is_down;
      if (key->is_down) input.key_presses.push_back(*key);
    } else {
      // A button or a command key gets a frame to itself, after all that came before it has had its effect.
      if (!input.pointer_trail_px.empty() || !input.typed.empty() || io.MouseWheel != 0) break;
      if (key != nullptr) {
        io.KeysDown[key->key] = key->is_down;
        set_modifiers(io, modifiers_after(*key));
        if (key->is_down) input.key_presses.push_back(*key);
      } else if (const auto& button = std::get<ButtonChange>(event); button.button < ImGuiMouseButton_COUNT) {
        io.MouseDown[button.button] = button.is_down;
        set_modifiers(io, button.modifiers);
      }
      events.pop_front();
      break;
    }
  }
  return input;
}

void map_imgui_keys() {
  constexpr std::pair<int, int> keys[] = {{ImGuiKey_Tab, GLFW_KEY_TAB},
                                          {ImGuiKey_LeftArrow, GLFW_KEY_LEFT},
                                          {ImGuiKey_RightArrow, GLFW_KEY_RIGHT},
                                          {ImGuiKey_UpArrow, GLFW_KEY_UP},
                                          {ImGuiKey_DownArrow, GLFW_KEY_DOWN},
                                          {ImGuiKey_Home, GLFW_KEY_HOME},
                                          {ImGuiKey_End, GLFW_KEY_END},
                                          {ImGuiKey_Delete, GLFW_KEY_DELETE},
                                          {ImGuiKey_Backspace, GLFW_KEY_BACKSPACE},
                                          {ImGuiKey_Enter, GLFW_KEY_ENTER},
                                          {ImGuiKey_KeyPadEnter, GLFW_KEY_KP_ENTER},
                                          {ImGuiKey_Escape, GLFW_KEY_ESCAPE},
                                          {ImGuiKey_A, GLFW_KEY_A},
                                          {ImGuiKey_C, GLFW_KEY_C},
                                          {ImGuiKey_V, GLFW_KEY_V},
                                          {ImGuiKey_X, GLFW_KEY_X},
                                          {ImGuiKey_Y, GLFW_KEY_Y},
                                          {ImGuiKey_Z, GLFW_KEY_Z}};
  for (const auto& [imgui_key, glfw_key] : keys) ImGui::GetIO().KeyMap[imgui_key] = glfw_key;
}

}  // namespace rankscope
