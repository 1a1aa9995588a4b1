#include "app/ui/panels/time_track.h"

#include "engine/charts/registry.h"
#include "engine/model/change/shift.h"

namespace rankscope {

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

}  // namespace rankscope
