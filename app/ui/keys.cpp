#include <GLFW/glfw3.h>

#include "app/ui/panels.h"

namespace rankscope {
namespace {

void handle_control_key(const KeyChange& press, Session& session, Requests& requests) {
  const bool has_shift = (press.modifiers & GLFW_MOD_SHIFT) != 0;
  if (press.key == GLFW_KEY_Z && !has_shift) session.history.undo();
  if ((press.key == GLFW_KEY_Z && has_shift) || press.key == GLFW_KEY_Y) session.history.redo();
  requests.open |= press.key == GLFW_KEY_O;
  requests.review_import |= press.key == GLFW_KEY_I;
  requests.export_file |= press.key == GLFW_KEY_E;
  requests.search |= press.key == GLFW_KEY_F;
  requests.quit |= press.key == GLFW_KEY_Q;
}

void handle_character(char32_t character, double now, Session& session, Requests& requests) {
  ViewState& view = session.edit();
  if (character >= '1' && character <= '4') view.view = static_cast<View>(character - '1');
  if (character == '0') view.zoom = view.projection_zoom = {};
  if (character == 's' || character == 'S') session.take_snapshot();
  if (character == 't' || character == 'T')
    view.theme = view.theme == ThemeName::dark ? ThemeName::light : ThemeName::dark;
  if (character == ' ') session.toggle_play(now);
  requests.search |= character == '/';
  requests.help |= character == '?';
}

}  // namespace

void handle_keys(Gui& gui, Session& session, Requests& requests) {
  if (ImGui::IsAnyItemActive() || ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup)) return;
  for (const KeyChange& press : gui.input().key_presses) {
    if ((press.modifiers & GLFW_MOD_CONTROL) != 0) handle_control_key(press, session, requests);
    if (press.key == GLFW_KEY_LEFT) session.move_step(-1);
    if (press.key == GLFW_KEY_RIGHT) session.move_step(1);
    if (press.key == GLFW_KEY_ESCAPE) session.clear_selection();
    requests.help |= press.key == GLFW_KEY_F1;
  }
  for (const char32_t character : gui.input().typed) handle_character(character, gui.now(), session, requests);
}

}  // namespace rankscope
