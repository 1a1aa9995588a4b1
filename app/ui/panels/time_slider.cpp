#include "app/ui/panels/time_track.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/control/edits.h"
#include "engine/charts/registry.h"
#include "engine/model/change/shift.h"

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
void draw_track(Gui& gui, WindowSession& session, const TimeTrack& track) {
  const float y = ImGui::GetCursorScreenPos().y + ImGui::GetFrameHeight() / 2;
  ImGui::SetCursorScreenPos({track.from_px - time_track_inset_px, ImGui::GetCursorScreenPos().y});
  ImGui::InvisibleButton("time", {track.to_px - track.from_px + 2 * time_track_inset_px, ImGui::GetFrameHeight()});
  gui.note_control("time");
  widgets::hint("The current step (← and →)");
  const ViewState& view = session.view();

  bool& holds_start = *ImGui::GetStateStorage()->GetBoolRef(ImGui::GetID("holds start"));
  const float x = ImGui::GetMousePos().x;
  if (ImGui::IsItemActivated()) holds_start = track.start && x < (track.x_px(*track.start) + track.x_px(view.step)) / 2;
  std::optional<StepIndex> start = track.start;
  if (ImGui::IsItemActive() && holds_start) {
    start = session.edit().range_start = std::min(track.step_at(x), view.step);
  } else if (ImGui::IsItemActive()) {
    go_to(session, track.step_at(x));
  }

  const Theme& theme = gui.theme();
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const auto draw_ticks = [&](const std::vector<StepIndex>& steps, Color color) {
    for (const StepIndex step : steps)
      list.AddRectFilled({track.x_px(step) - 1.5F, y - 9}, {track.x_px(step) + 1.5F, y + 9}, to_imgui(color), 1);
  };
  draw_ticks(view.marked_steps, theme.hover);
  if (session.host.pointing.preview) draw_ticks(session.host.pointing.preview->matching, theme.good);
  list.AddRectFilled({track.from_px, y - 1.5F}, {track.to_px, y + 1.5F}, to_imgui(theme.rule), 2);
  if (start)
    list.AddRectFilled({track.x_px(*start), y - 2.5F}, {track.x_px(view.step), y + 2.5F}, to_imgui(theme.accent));
  for (const StepIndex knob : {start.value_or(view.step), view.step})
    list.AddCircleFilled({track.x_px(knob), y}, 6.5F, to_imgui(theme.accent), 20);
  if (session.host.pointing.preview)
    list.AddCircle({track.x_px(session.host.pointing.preview->landing), y}, 7, to_imgui(theme.good), 20, 2.5F);
}

}  // namespace

TimeTrack::TimeTrack(Gui& gui, const WindowSession& session, const Rect& area_px)
    : start(session.view().range_start), last(session.dataset().step_count() - 1) {
  constexpr float play_room_px = 60;
  if (const ViewState& view = session.view(); type_of(view).time_use == TimeUse::two_steps)
    start = compared_metrics(session.dataset(), view) ? std::nullopt : std::optional(start.value_or(0));
  const float step_room =
      std::clamp(gui.type().width_px(session.dataset().steps.back().label, fonts::panel_title) + 4, 36.0F, 110.0F);
  label_room_px = start ? 2 * step_room + 16 : step_room;
  from_px = area_px.left + play_room_px + label_room_px + time_track_inset_px;
  to_px = std::max(from_px + 14, area_px.right - margin_px - range_button_px - 8 - time_track_inset_px);
}

void draw_time_slider(Gui& gui, WindowSession& session, const Rect& area_px) {
  const TimeTrack track(gui, session, area_px);
  widgets::begin_panel("time", area_px, {TimeTrack::margin_px, 1});
  draw_play_button(gui, session);
  ImGui::SameLine(0, 10);
  const std::vector<Step>& steps = session.dataset().steps;
  const ViewState& view = session.view();
  const std::string label =
      (track.start ? steps[*track.start].label + " – " : "") +
      steps[session.host.pointing.preview ? session.host.pointing.preview->landing : view.step].label;
  widgets::text(gui, label, session.host.pointing.preview ? gui.theme().good : gui.theme().ink, Gui::Face::strong,
                track.label_room_px);
  ImGui::SameLine();
  draw_track(gui, session, track);
  ImGui::SameLine(0, 8);
  if (type_of(view).time_use != TimeUse::two_steps &&
      widgets::button(gui, "Range", "Give the table for a range of steps alone",
                      view.range_start ? widgets::Tone::primary : widgets::Tone::normal, steps.size() > 1,
                      TimeTrack::range_button_px)) {
    session.edit().range_start = view.range_start ? std::nullopt : std::optional(view.step / 2);
  }
  ImGui::End();
}

}  // namespace rankscope
