#include "app/ui/panels/divergence_strip.h"

#include "app/ui/platform/widgets.h"
#include "engine/charts/control/edits.h"
#include "engine/charts/registry.h"
#include "engine/model/change/lists.h"
#include "engine/model/change/shift.h"
#include "engine/style/numbers.h"

namespace rankscope {

void DivergenceStrip::measure(WindowSession& session) {
  constexpr std::size_t most_entries_at_once = 50'000;  // a few milliseconds
  // It stays still under a brush or a lasso.
  const DynamicsKey key{session.view().ranking, list_filters(session.view().filters), session.view().alpha};
  if (session.dataset().entry_count() > most_entries_at_once && !has_dynamics(session.model, key)) {
    session.worker.ask<void>(Errand::dynamics, key,
                             [key](Model& own, Progress& progress, auto&) { dynamics_of(own, key, progress); });
    if (!session.worker.is_done(Errand::dynamics)) return shown_.reset();
  }
  session.worker.forget(Errand::dynamics);
  if (const auto dynamics = dynamics_of(session.model, key); std::exchange(shown_, dynamics) != dynamics)
    upheavals_ = find_upheavals(*dynamics);
}

void DivergenceStrip::point(WindowSession& session, const TimeTrack& track) const {
  // Where many steps share a few pixels, the pointer means the tallest of them.
  constexpr float reach_px = 2;
  const float x = ImGui::GetMousePos().x;
  const auto divergence_at = [&](StepIndex step) { return std::fmax(0.0, (*shown_)[step].divergence); };
  StepIndex step = track.step_at(x);
  for (StepIndex other = track.step_at(x - reach_px); other <= track.step_at(x + reach_px); ++other) {
    if (divergence_at(other) > divergence_at(step)) step = other;
  }
  session.host.pointing.tooltip = {session.dataset().steps[step].label,
                                   "How much the list changed since the step before",
                                   {{"Divergence", format_measure((*shown_)[step].divergence)}}};
  ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  if (!ImGui::IsItemClicked()) return;
  if (type_of(session.view()).time_use == TimeUse::two_steps && track.start) {
    compare_with_step_before(session.edit(), step);
  } else {
    go_to(session, step);
  }
}

void DivergenceStrip::draw(Gui& gui, WindowSession& session, const Rect& area_px) {
  measure(session);
  const TimeTrack track(gui, session, area_px);
  const Theme& theme = gui.theme();
  widgets::begin_panel("divergence", area_px, {TimeTrack::margin_px, 2});
  double highest = 0;
  for (const StepChange& change : shown_ ? std::span(*shown_) : std::span<const StepChange>())
    highest = std::fmax(highest, change.divergence);
  if (highest == 0) return ImGui::End();

  widgets::text(gui, "Divergence", theme.muted, Gui::Face::small,
                track.from_px - area_px.left - 2 * TimeTrack::margin_px + 6);
  ImGui::SetCursorScreenPos({track.from_px - time_track_inset_px, area_px.top});
  ImGui::InvisibleButton("bars", {track.to_px - track.from_px + 2 * time_track_inset_px, area_px.height()});
  gui.note_control("divergence");
  if (ImGui::IsItemHovered()) point(session, track);

  const float half = std::clamp(0.36F * (track.x_px(1) - track.x_px(0)), 0.5F, time_track_inset_px);
  const auto draw_bar = [&](StepIndex step, double divergence, float half_px, Color color) {
    const float height = std::max(1.0F, (area_px.height() - 4) * static_cast<float>(divergence / highest));
    const float left = std::round(track.x_px(step) - half_px);
    ImGui::GetWindowDrawList()->AddRectFilled({left, area_px.bottom - height},
                                              {left + std::round(2 * half_px), area_px.bottom}, to_imgui(color));
  };
  double tallest = 0;  // of the steps in one column of pixels
  for (StepIndex step = 1; step <= track.last; ++step) {
    tallest = std::fmax(tallest, (*shown_)[step].divergence);
    if (step < track.last && std::round(track.x_px(step + 1)) == std::round(track.x_px(step))) continue;
    if (tallest > 0) draw_bar(step, tallest, half, mix(theme.neutral, theme.muted, 0.3F));
    tallest = 0;
  }
  for (const Upheaval& upheaval : std::span(upheavals_).first(std::min(most_marked_upheavals, upheavals_.size())))
    draw_bar(upheaval.step, (*shown_)[upheaval.step].divergence, std::max(1.0F, half), theme.falling());
  ImGui::End();
}

}  // namespace rankscope
