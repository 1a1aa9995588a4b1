#include "app/ui/platform/input.h"

#include <algorithm>

#include <GLFW/glfw3.h>
#include <imgui_internal.h>

// All that depends on the version of ImGui's input is in this file.

namespace rankscope {
namespace {

#if IMGUI_VERSION_NUM >= 18700
constexpr ImGuiKey keypad_enter = ImGuiKey_KeypadEnter;
#else
constexpr ImGuiKey keypad_enter = ImGuiKey_KeyPadEnter;
#endif

// ImGui needs only the keys that edit text.
struct KeyPair {
  ImGuiKey imgui;
  int glfw;
};
constexpr KeyPair editing_keys[] = {{ImGuiKey_Tab, GLFW_KEY_TAB},
                                    {ImGuiKey_LeftArrow, GLFW_KEY_LEFT},
                                    {ImGuiKey_RightArrow, GLFW_KEY_RIGHT},
                                    {ImGuiKey_UpArrow, GLFW_KEY_UP},
                                    {ImGuiKey_DownArrow, GLFW_KEY_DOWN},
                                    {ImGuiKey_Home, GLFW_KEY_HOME},
                                    {ImGuiKey_End, GLFW_KEY_END},
                                    {ImGuiKey_Delete, GLFW_KEY_DELETE},
                                    {ImGuiKey_Backspace, GLFW_KEY_BACKSPACE},
                                    {ImGuiKey_Enter, GLFW_KEY_ENTER},
                                    {keypad_enter, GLFW_KEY_KP_ENTER},
                                    {ImGuiKey_Escape, GLFW_KEY_ESCAPE},
                                    {ImGuiKey_A, GLFW_KEY_A},
                                    {ImGuiKey_C, GLFW_KEY_C},
                                    {ImGuiKey_V, GLFW_KEY_V},
                                    {ImGuiKey_X, GLFW_KEY_X},
                                    {ImGuiKey_Y, GLFW_KEY_Y},
                                    {ImGuiKey_Z, GLFW_KEY_Z}};

#if IMGUI_VERSION_NUM >= 18900
void set_pointer(ImGuiIO& io, glm::vec2 position) { io.AddMousePosEvent(position.x, position.y); }
void set_button(ImGuiIO& io, const ButtonChange& change) { io.AddMouseButtonEvent(change.button, change.is_down); }
void turn_wheel(ImGuiIO& io, glm::vec2 notches) { io.AddMouseWheelEvent(notches.x, notches.y); }

void set_key(ImGuiIO& io, const KeyChange& change) {
  const KeyPair* const pair = std::ranges::find(editing_keys, change.key, &KeyPair::glfw);
  if (pair != std::end(editing_keys)) io.AddKeyEvent(pair->imgui, change.is_down);
}

void set_modifiers(ImGuiIO& io, int modifiers) {
  io.AddKeyEvent(ImGuiMod_Ctrl, (modifiers & GLFW_MOD_CONTROL) != 0);
  io.AddKeyEvent(ImGuiMod_Shift, (modifiers & GLFW_MOD_SHIFT) != 0);
  io.AddKeyEvent(ImGuiMod_Alt, (modifiers & GLFW_MOD_ALT) != 0);
}

bool is_newly_pressed(ImGuiKey key) { return ImGui::IsKeyPressed(key, false); }

void prepare_keys(ImGuiContext& context) {
  context.IO.ConfigInputTrickleEventQueue = false;  // feed_imgui shares the events out among frames
  // Ctrl+Tab would offer to switch between the panels, as if they were windows.
  context.ConfigNavWindowingKeyNext = context.ConfigNavWindowingKeyPrev = 0;
}
#else
void set_pointer(ImGuiIO& io, glm::vec2 position) { io.MousePos = {position.x, position.y}; }
void set_button(ImGuiIO& io, const ButtonChange& change) { io.MouseDown[change.button] = change.is_down; }
void set_key(ImGuiIO& io, const KeyChange& change) { io.KeysDown[change.key] = change.is_down; }

void turn_wheel(ImGuiIO& io, glm::vec2 notches) {
  io.MouseWheelH += notches.x;
  io.MouseWheel += notches.y;
}

void set_modifiers(ImGuiIO& io, int modifiers) {
  io.KeyCtrl = (modifiers & GLFW_MOD_CONTROL) != 0;
  io.KeyShift = (modifiers & GLFW_MOD_SHIFT) != 0;
  io.KeyAlt = (modifiers & GLFW_MOD_ALT) != 0;
}

bool is_newly_pressed(ImGuiKey key) { return ImGui::IsKeyPressed(ImGui::GetKeyIndex(key), false); }

void prepare_keys(ImGuiContext& context) {
  for (const KeyPair& pair : editing_keys) context.IO.KeyMap[pair.imgui] = pair.glfw;
}
#endif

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
  bool has_wheel = false;
  for (; !events.empty(); events.pop_front()) {
    const InputEvent& event = events.front();
    if (const auto* move = std::get_if<PointerMove>(&event)) {
      if (has_wheel) break;
      input.pointer_trail_px.push_back(move->position / scale);
      set_pointer(io, input.pointer_trail_px.back());
    } else if (const auto* wheel = std::get_if<WheelTurn>(&event)) {
      turn_wheel(io, wheel->notches);
      has_wheel |= wheel->notches.y != 0;
    } else if (const auto* character = std::get_if<TypedCharacter>(&event)) {
      io.AddInputCharacter(character->code_point);
      input.typed += static_cast<char32_t>(character->code_point);
    } else if (const auto* key = std::get_if<KeyChange>(&event); key != nullptr && is_plain_typing(*key)) {
      set_key(io, *key);
      if (key->is_down) input.key_presses.push_back(*key);
    } else {
      // A button or a command key gets a frame to itself, after all that came before it has had its effect.
      if (!input.pointer_trail_px.empty() || !input.typed.empty() || has_wheel) break;
      if (key != nullptr) {
        set_key(io, *key);
        set_modifiers(io, modifiers_after(*key));
        if (key->is_down) input.key_presses.push_back(*key);
      } else if (const auto& button = std::get<ButtonChange>(event); button.button < ImGuiMouseButton_COUNT) {
        set_button(io, button);
        set_modifiers(io, button.modifiers);
      }
      events.pop_front();
      break;
    }
  }
  return input;
}

void set_up_imgui_input() { prepare_keys(*ImGui::GetCurrentContext()); }

void focus_next_field() {
#if IMGUI_VERSION_NUM >= 19010 && IMGUI_VERSION_NUM < 19020
  // 1.90.1 looks for the field only in the panel that was last clicked.
  ImGui::GetCurrentContext()->NavFocusScopeId = ImGui::GetCurrentFocusScope();
#endif
  ImGui::SetKeyboardFocusHere();
}

bool is_enter_pressed() { return is_newly_pressed(ImGuiKey_Enter) || is_newly_pressed(keypad_enter); }
bool is_escape_pressed() { return is_newly_pressed(ImGuiKey_Escape); }

}  // namespace rankscope
