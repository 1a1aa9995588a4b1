#include "app/ui/panels.h"
#include "app/ui/widgets.h"

namespace rankscope {
namespace {

void draw_play_button(Gui& gui, Session& session) {
  if (widgets::button(gui, "##play", "Play through time (Space); the arrow keys step", widgets::Tone::normal,
                      session.dataset().step_count() > 1, 30)) {
    session.toggle_play(gui.now());
  }
  const glm::vec2 centre = (to_glm(ImGui::GetItemRectMin()) + to_glm(ImGui::GetItemRectMax())) / 2.0F;
  const auto at = [&](float x, float y) { return to_imgui(centre + glm::vec2(x, y)); };
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ImU32 ink = to_imgui(gui.theme().ink);
  if (session.is_playing()) {
    list.AddRectFilled(at(-4, -5), at(-1, 5), ink);
    list.AddRectFilled(at(1, -5), at(4, 5), ink);
  } else {
    list.AddTriangleFilled(at(-3.5F, -5), at(5, 0), at(-3.5F, 5), ink);
  }
}

}  // namespace

void draw_time_slider(Gui& gui, Session& session, const Rect& area_px) {
  widgets::begin_panel("time", area_px, {14, (area_px.height() - ImGui::GetFrameHeight()) / 2});
  draw_play_button(gui, session);
  ImGui::SameLine(0, 10);
  const Dataset& dataset = session.dataset();
  widgets::text(gui, dataset.steps[session.view().step].label, gui.theme().ink, Gui::Face::strong, 92);
  ImGui::SameLine(dataset.steps.back().label.size() > 5 ? 152 : 104);
  auto step = static_cast<float>(session.view().step);
  if (widgets::bare_slider(gui, "time", step, 0, std::max(1.0F, dataset.step_count() - 1.0F),
                           ImGui::GetContentRegionAvail().x, "The current step")) {
    session.edit().step = std::min<StepIndex>(std::lround(step), dataset.step_count() - 1);
  }
  ImGui::End();
}

}  // namespace rankscope
