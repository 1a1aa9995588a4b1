#include "app/ui/panels.h"
#include "app/ui/widgets.h"
#include "engine/render/context.h"

namespace rankscope {

void draw_help(Gui& gui, bool& is_open) {
  if (!widgets::begin_dialog(gui, "Gestures and keys", {620, 0}, is_open)) return;
  constexpr std::pair<const char*, const char*> entries[] = {
      {"Drag on the chart", "Brush a range of ranks at that step; brushes combine"},
      {"Drag in the projection", "Lasso items with similar histories"},
      {"Click", "Highlight an item; on the background, clear"},
      {"Double-click", "Make an item the gap chart's baseline; on the background, reset"},
      {"Wheel", "Zoom; with Ctrl time only, with Shift ranks only"},
      {"Right or middle drag", "Pan"},
      {"Drag a table cell", "Go to the step at which it had another value"},
      {"Click in the table", "A header ranks by it, a name selects, a cell shows its line chart"},
      {"1 to 5", "Gap chart, Colorslope, heatmap, density, table"},
      {"Space, ←, →, Home, End", "Play, and step through time"},
      {"Esc", "Cancel a drag, or clear the selection"},
      {"0", "Show the whole chart"},
      {"S", "Take a snapshot"},
      {"T", "Switch the theme"},
      {"Ctrl+F", "Find an item"},
      {"Ctrl+Z, Ctrl+Shift+Z", "Undo and redo"},
      {"Ctrl+O, Ctrl+I, Ctrl+E", "Open, review the import, export"},
      {"Ctrl+Q", "Quit"}};
  for (const auto& [gesture, effect] : entries) {
    widgets::text(gui, gesture, gui.theme().muted, Gui::Face::body, 170);
    ImGui::SameLine(190);
    widgets::text(gui, effect, gui.theme().ink);
  }
  ImGui::Dummy({0, 2});
  widgets::note(gui, "Drawing with " + renderer_name());
  if (widgets::button(gui, "Close", nullptr, widgets::Tone::primary)) is_open = false;
  ImGui::EndPopup();
}

}  // namespace rankscope
