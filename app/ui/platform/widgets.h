#pragma once

#include <fmt/format.h>

#include "app/ui/platform/gui.h"
#include "engine/core/progress.h"

// Controls in the house style. Users' text goes through text(), name_row() or name_combo(), which never read it as a
// format or cut it at "##", and which shape the scripts that ImGui cannot.

namespace rankscope::widgets {

enum class Tone { normal, quiet, primary, dim };

// A fixed, borderless part of the window. Always follow with ImGui::End().
void begin_panel(const char* id, const Rect& area_px, glm::vec2 padding_px, bool can_scroll = false);
// Returns whether it is open; then follow with end_dialog(). Escape closes it.
bool begin_dialog(Gui& gui, const char* title, glm::vec2 size_px, bool& is_open);
inline void end_dialog(bool stays_open) {
  if (!stays_open) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

// Such as "Unpacking 40%".
inline std::string describe_progress(const Progress& progress) {
  return fmt::format("{} {:.0f}%", progress.stage(), 100 * progress.fraction());
}

void hint(const char* text);
void heading(Gui& gui, const char* title);
// A heading that folds. Returns whether it is open.
bool section(Gui& gui, const char* title, bool is_open_at_first = true);
void note(Gui& gui, const std::string& text);
// One line, cut to `room_px` or else to the room that is left.
void text(Gui& gui, const std::string& text, Color color, Gui::Face face = Gui::Face::body, float room_px = 0);
void paragraph(Gui& gui, const std::string& words, Color color, std::size_t most_lines = 6);

bool button(Gui& gui, const char* label, const char* help, Tone tone = Tone::normal, bool is_enabled = true,
            float width_px = 0);
// A removable token. Returns true when it is clicked.
bool chip(Gui& gui, const std::string& label, const char* help);
// Joined buttons of which one is chosen; `chosen` may be none of them.
bool segments(Gui& gui, std::span<const char* const> labels, std::span<const char* const> helps, int& chosen,
              const std::vector<bool>& are_dim = {});

struct NameRow {
  std::string name;
  std::string before;  // such as a rank
  std::string after;   // such as a value
  float before_width_px = 0;
  std::optional<Color> dot;
  bool is_selected = false;
};
bool name_row(Gui& gui, int id, const NameRow& row);
// Of so many rows of one height, draws those that are in sight.
inline void rows_in_sight(std::size_t count, const std::function<void(int)>& draw_row) {
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(count));
  while (clipper.Step()) {
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) draw_row(row);
  }
}

// It changes `value` at every key. Returns whether it has; or with EnterReturnsTrue, whether Enter was pressed.
bool live_field(Gui& gui, const char* name, std::string& value, const char* help, ImGuiInputTextFlags flags = 0);

bool bare_slider(Gui& gui, const char* id, float& value, float low, float high, float width_px, const char* help);

// The rest have a label on the left. Each returns whether the value changed.
void row_label(Gui& gui, const char* label);
bool slider(Gui& gui, const char* label, float& value, float low, float high, const char* format, const char* help);
bool checkbox(Gui& gui, const char* label, bool& value, const char* help);
bool count_field(Gui& gui, const char* label, std::uint32_t& value, const char* empty_text, const char* help);
// With an empty label, these two have none, and take the width that was set for them.
// The field changes `value` when the user leaves it or presses Enter.
bool text_field(Gui& gui, const char* label, std::string& value, const char* empty_text, const char* help);
bool name_combo(Gui& gui, const char* label, std::span<const std::string> names, std::size_t& chosen, const char* help);

}  // namespace rankscope::widgets
