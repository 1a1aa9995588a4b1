#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/registry.h"
#include "engine/render/context.h"

namespace rankscope {

namespace {

using HelpEntry = std::pair<const char*, const char*>;

// An entry with no effect is a heading.
constexpr HelpEntry pointer_help[] = {{"On the chart", nullptr},
                                      {"Drag", "Brush ranks at that step; brushes combine"},
                                      {"Drag a brush", "Move it, or by an end, resize it"},
                                      {"Click", "Highlight an item, or select a bar or ribbon"},
                                      {"Double-click", "Make an item the gap chart's baseline"},
                                      {"Wheel", "Zoom; Ctrl for time, Shift for ranks"},
                                      {"Right drag", "Pan"},
                                      {"In the patterns", nullptr},
                                      {"Click", "Select a pattern; a double click splits it"},
                                      {"In the projection", nullptr},
                                      {"Drag", "Lasso items with similar histories"},
                                      {"Click", "Select that dot's pattern or cluster"},
                                      {"Shift, Ctrl", "Add to the selection, or take from it"},
                                      {"In the table", nullptr},
                                      {"Drag a cell", "Go to when it had another value"},
                                      {"Click", "A header ranks, a cell shows its chart"},
                                      {"Above the time slider", nullptr},
                                      {"Click", "Go to a step at which much changed"},
                                      {"While presenting", nullptr},
                                      {"← →, Page keys", "Turn the slide; Esc stops"},
                                      {"B, L, P", "Blank the screen, loop, play time"}};

constexpr HelpEntry key_help[] = {{"Space, ← →", "Play, and step through time"},
                                  {"↑ ↓", "Highlight the next item in rank"},
                                  {"+, −, 0", "Zoom in, out, and to the whole chart"},
                                  {"Esc", "Cancel a drag, or clear the selection"},
                                  {"S, [, ]", "Take a snapshot, and go through them"},
                                  {"T", "Switch the theme"},
                                  {"Ctrl+F", "Find an item"},
                                  {"Ctrl+Z, Ctrl+Y", "Undo and redo"},
                                  {"Ctrl+N, Ctrl+O", "The start page, and open a file"},
                                  {"Ctrl+S", "Save a workspace; with Shift, as another"},
                                  {"Ctrl+I, Ctrl+E", "Review the import, and export"},
                                  {"Ctrl+C", "Copy this view as a command"},
                                  {"F5, F11", "Present, and fill the screen"},
                                  {"F12", "Show the timings"},
                                  {"Ctrl+Q", "Quit"}};

// Such as "1 to 9, C".
std::string view_keys() {
  std::string keys;
  for (const ViewType& kind : view_types()) {
    if (kind.key != 0) keys += static_cast<char>(std::toupper(kind.key));
  }
  std::vector<std::string> runs;
  for (std::size_t begin = 0, end = 0; begin < keys.size(); begin = ++end) {
    while (end + 1 < keys.size() && keys[end + 1] == keys[end] + 1) ++end;
    runs.push_back(begin == end ? std::string(1, keys[begin]) : fmt::format("{} to {}", keys[begin], keys[end]));
  }
  return fmt::format("{}", fmt::join(runs, ", "));
}

void draw_help_column(Gui& gui, std::span<const HelpEntry> entries) {
  ImGui::BeginGroup();
  for (const auto& [gesture, effect] : entries) {
    if (effect == nullptr) {
      widgets::heading(gui, gesture);
      continue;
    }
    widgets::text(gui, gesture, gui.theme().muted, Gui::Face::body, 112);
    ImGui::SameLine(118);
    widgets::text(gui, effect, gui.theme().ink, Gui::Face::body, 280);
  }
  ImGui::EndGroup();
}

}  // namespace

void draw_help(Gui& gui, bool& is_open) {
  if (!widgets::begin_dialog(gui, "Gestures and keys", {860, 0}, is_open)) return;
  ImGui::Separator();
  draw_help_column(gui, pointer_help);
  ImGui::SameLine(440);
  const std::string keys = view_keys();
  std::vector<HelpEntry> key_entries = {{"Keys", nullptr}, {keys.c_str(), "Choose the view"}};
  key_entries.insert(key_entries.end(), std::begin(key_help), std::end(key_help));
  draw_help_column(gui, key_entries);
  ImGui::Dummy({0, 2});
  if (widgets::button(gui, "Close", "Esc", widgets::Tone::primary)) is_open = false;
  ImGui::SameLine(0, 12);
  widgets::note(gui, "Drawing with " + renderer_name());
  widgets::end_dialog(is_open);
}

}  // namespace rankscope
