#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"

namespace rankscope {

void draw_saved_warnings(Gui& gui, const ImportReport& report, bool& is_open) {
  if (!widgets::begin_dialog(gui, "How the data was read", {640, 0}, is_open)) return;
  widgets::note(gui, "A workspace's data has been read already. To read it in another way, open its source.");
  for (const std::string& warning : report.warnings) widgets::paragraph(gui, warning, gui.theme().bad);
  for (const std::string& note : report.notes) widgets::paragraph(gui, note, gui.theme().ink);
  if (widgets::button(gui, "Close", "Esc", widgets::Tone::primary)) is_open = false;
  if (!is_open) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

}  // namespace rankscope
