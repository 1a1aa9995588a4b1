#include <GLFW/glfw3.h>

#include "app/ui/panels/panels.h"
#include "engine/charts/control/edits.h"
#include "engine/charts/registry.h"

namespace rankscope {
namespace {

// The next or previous one from that which is shown, or from the ends.
void turn_snapshot(Session& session, int direction) {
  const std::vector<Snapshot>& snapshots = session.snapshots();
  if (snapshots.empty()) return;
  const std::ptrdiff_t count = std::ssize(snapshots);
  const std::ptrdiff_t shown = std::ranges::find(snapshots, session.edit(), &Snapshot::view) - snapshots.begin();
  session.edit() = snapshots[shown == count && direction > 0 ? 0 : (shown + direction + count) % count].view;
}

void handle_control_key(const KeyChange& press, WindowSession& session, Requests& requests) {
  const bool has_shift = (press.modifiers & GLFW_MOD_SHIFT) != 0;
  if (press.key == GLFW_KEY_Z && !has_shift) session.history.undo();
  if ((press.key == GLFW_KEY_Z && has_shift) || press.key == GLFW_KEY_Y) session.history.redo();
  requests.open |= press.key == GLFW_KEY_O;
  requests.start_page |= press.key == GLFW_KEY_N;
  requests.save |= press.key == GLFW_KEY_S && !has_shift;
  requests.save_as |= press.key == GLFW_KEY_S && has_shift;
  requests.copy_command |= press.key == GLFW_KEY_C;
  requests.review_import |= press.key == GLFW_KEY_I;
  requests.export_file |= press.key == GLFW_KEY_E;
  requests.search |= press.key == GLFW_KEY_F;
}

void handle_character(char32_t character, double now, WindowSession& session, ViewPanel& chart, Requests& requests) {
  ViewState& view = session.edit();
  for (const ViewType& kind : view_types()) {
    if (kind.key != 0 && character < 128 && std::tolower(static_cast<int>(character)) == kind.key)
      view.view = kind.name;
  }
  if (character == '0') view.zoom = view.projection_zoom = {};
  if (character == 's' || character == 'S') session.take_snapshot();
  if (character == 't' || character == 'T')
    view.theme = view.theme == ThemeName::dark ? ThemeName::light : ThemeName::dark;
  if (character == ' ') session.playback.toggle(session, now);
  if (character == '[' || character == ']') turn_snapshot(session, character == '[' ? -1 : 1);
  if (character == '+' || character == '=') chart.controller().press(Key::zoom_in);
  if (character == '-') chart.controller().press(Key::zoom_out);
  requests.search |= character == '/';
  requests.help |= character == '?';
}

}  // namespace

void handle_keys(Gui& gui, WindowSession& session, ViewPanel& chart, Requests& requests) {
  // As the window's own close button does, this works while a dialog is open.
  for (const KeyChange& press : gui.input().key_presses)
    requests.quit |= press.key == GLFW_KEY_Q && (press.modifiers & GLFW_MOD_CONTROL) != 0;
  if (ImGui::IsAnyItemActive() || ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup)) return;
  for (const KeyChange& press : gui.input().key_presses) {
    if ((press.modifiers & GLFW_MOD_CONTROL) != 0) handle_control_key(press, session, requests);
    if (press.key == GLFW_KEY_LEFT) move_step(session, -1);
    if (press.key == GLFW_KEY_RIGHT) move_step(session, 1);
    if (press.key == GLFW_KEY_PAGE_UP) chart.controller().press(Key::page_up);
    if (press.key == GLFW_KEY_PAGE_DOWN) chart.controller().press(Key::page_down);
    if (press.key == GLFW_KEY_HOME) go_to(session, 0);
    if (press.key == GLFW_KEY_END) go_to(session, session.dataset().step_count() - 1);
    if (press.key == GLFW_KEY_ESCAPE && !chart.controller().press(Key::escape)) clear_selection(session);
    requests.help |= press.key == GLFW_KEY_F1;
    requests.present |= press.key == GLFW_KEY_F5;
    requests.fullscreen |= press.key == GLFW_KEY_F11;
    requests.timings |= press.key == GLFW_KEY_F12;
    if (press.key == GLFW_KEY_UP || press.key == GLFW_KEY_DOWN)
      move_highlight(session, press.key == GLFW_KEY_UP ? -1 : 1);
  }
  for (const char32_t character : gui.input().typed) handle_character(character, gui.now(), session, chart, requests);
}

}  // namespace rankscope
