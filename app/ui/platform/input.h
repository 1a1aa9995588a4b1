#pragma once

#include <deque>
#include <string>
#include <variant>
#include <vector>

#include <glm/vec2.hpp>

namespace rankscope {

struct PointerMove {
  glm::vec2 position;  // device pixels
};
struct ButtonChange {
  int button;
  bool is_down;
  int modifiers;
};
struct WheelTurn {
  glm::vec2 notches;
};
struct KeyChange {
  int key;  // GLFW's code; for a letter, of what the key types on this keyboard layout
  bool is_down;
  int modifiers;
};
struct TypedCharacter {
  unsigned code_point;
};

using InputEvent = std::variant<PointerMove, ButtonChange, WheelTurn, KeyChange, TypedCharacter>;

// What happened since the last frame, beyond the state that ImGui keeps.
struct FrameInput {
  std::vector<glm::vec2> pointer_trail_px;
  std::vector<KeyChange> key_presses;
  std::u32string typed;
};

// Gives ImGui as many events as it can tell apart in one frame, and leaves the rest for the next. The panels see only
// the state at the start of a frame, so a slow frame would otherwise lose a click or move it.
FrameInput feed_imgui(std::deque<InputEvent>& events, float scale);

void set_up_imgui_input();

// Gives the keyboard to the text field that is drawn next.
void focus_next_field();

// In this frame, and not as a repeat.
bool is_enter_pressed();
bool is_escape_pressed();

}  // namespace rankscope
