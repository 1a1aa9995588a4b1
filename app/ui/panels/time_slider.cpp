#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/session/edits.h"

namespace rankscope {
namespace {

void draw_play_button(Gui& gui, WindowSession& session) {
  if (widgets::button(gui, "##play", "Play through time (Space); the arrow keys step", widgets::Tone::normal,
                      session.dataset().step_count() > 1, 30)) {
    session.playback.toggle(session, gui.now());
  }
  const glm::vec2 centre = (to_glm(ImGui::GetItemRectMin()) + to_glm(ImGui::GetItemRectMax())) / 2.0F;
  const auto at = [&](float x, float y) { return to_imgui(centre + glm::vec2(x, y)); };
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ImU32 ink = to_imgui(gui.theme().ink);
  if (session.playback.is_on()) {
    list.AddRectFilled(at(-4, -5), at(-1, 5), ink);
    list.AddRectFilled(at(1, -5), at(4, 5), ink);
  } else {
    list.AddTriangleFilled(at(-3.5F, -5), at(5, 0), at(-3.5F, 5), ink);
  }
}

// One knob, or in range mode two. It also shows the steps of an answer and those that a dragged cell would reach.
void draw_track(Gui& gui, WindowSession& session, float width_px) {
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
  ImGui::InvisibleButton("time", {std::max(30.0F, width_px), ImGui::GetFrameHeight()});
  gui.note_control("time");
  widgets::hint("The current step (← and →)");
  const float from = corner.x + time_track_inset_px;
  const float to = ImGui::GetItemRectMax().x - time_track_inset_px;
  const float y = corner.y + ImGui::GetFrameHeight() / 2;
  const StepIndex last = session.dataset().step_count() - 1;
  const auto x_of = [&](StepIndex step) {
    return std::lerp(from, to, static_cast<float>(step) / static_cast<float>(std::max(1U, last)));
  };
  const ViewState& view = session.view();

  bool& holds_start = *ImGui::GetStateStorage()->GetBoolRef(ImGui::GetID("holds start"));
  const float x = ImGui::GetMousePos().x;
  if (ImGui::IsItemActivated()) holds_start = view.range_start && x < (x_of(*view.range_start) + x_of(view.step)) / 2;
  if (ImGui::IsItemActive()) {
    const auto step = static_cast<StepIndex>(
        std::lround(std::clamp((x - from) / (to - from), 0.0F, 1.0F) * static_cast<float>(last)));
    if (holds_start) {
      session.edit().range_start = std::min(step, view.step);
    } else {
      go_to(session, step);
    }
  }

  const Theme& theme = gui.theme();
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const auto draw_ticks = [&](const std::vector<StepIndex>& steps, Color color) {
    for (const StepIndex step : steps)
      list.AddRectFilled({x_of(step) - 1.5F, y - 9}, {x_of(step) + 1.5F, y + 9}, to_imgui(color), 1);
  };
  draw_ticks(view.marked_steps, theme.hover);
  if (session.pointing.preview) draw_ticks(session.pointing.preview->matching, theme.good);
  list.AddRectFilled({from, y - 1.5F}, {to, y + 1.5F}, to_imgui(theme.rule), 2);
  if (view.range_start)
    list.AddRectFilled({x_of(*view.range_start), y - 2.5F}, {x_of(view.step), y + 2.5F}, to_imgui(theme.accent));
  for (const StepIndex knob : {view.range_start.value_or(view.step), view.step})
    list.AddCircleFilled({x_of(knob), y}, 6.5F, to_imgui(theme.accent), 20);
  if (session.pointing.preview)
    list.AddCircle({x_of(session.pointing.preview->landing), y}, 7, to_imgui(theme.good), 20, 2.5F);
}

}  // namespace

void draw_time_slider(Gui& gui, WindowSession& session, const Rect& area_px) {
  constexpr float range_button_px = 58;
  widgets::begin_panel("time", area_px, {14, (area_px.height() - ImGui::GetFrameHeight()) / 2});
  draw_play_button(gui, session);
  ImGui::SameLine(0, 10);
  const std::vector<Step>& steps = session.dataset().steps;
  const ViewState& view = session.view();
  const float step_room = std::clamp(gui.type().width_px(steps.back().label, fonts::panel_title) + 4, 36.0F, 110.0F);
  const float label_room = view.range_start ? 2 * step_room + 16 : step_room;
  const std::string label = (view.range_start ? steps[*view.range_start].label + " – " : "") +
                            steps[session.pointing.preview ? session.pointing.preview->landing : view.step].label;
  widgets::text(gui, label, session.pointing.preview ? gui.theme().good : gui.theme().ink, Gui::Face::strong,
                label_room);
  ImGui::SameLine(60 + label_room);
  draw_track(gui, session, ImGui::GetContentRegionAvail().x - range_button_px - 8);
  ImGui::SameLine(0, 8);
  if (widgets::button(gui, "Range", "Give the table for a range of steps alone",
                      view.range_start ? widgets::Tone::primary : widgets::Tone::normal, steps.size() > 1,
                      range_button_px)) {
    session.edit().range_start = view.range_start ? std::nullopt : std::optional(view.step / 2);
  }
  ImGui::End();
}

}  // namespace rankscope
