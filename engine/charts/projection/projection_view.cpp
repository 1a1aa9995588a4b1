#include "engine/charts/parts/view_type.h"
#include "engine/charts/projection/projection_controller.h"

namespace rankscope {
namespace {

// Shapes differ in length, so DTW's clusters say more about them than patterns on a timeline would.
bool prefers_patterns_to_clusters(Model& model, const ViewState& view) {
  return view.likeness.match != MatchRule::shape && is_crowded(model, view.ranking, {});
}

}  // namespace

ViewType projection_view() {
  return {.name = "projection",
          .title = "Projection",
          .summary = "A dot for each item, near those with similar histories",
          .key = '7',
          .make_chart = construct<ProjectionChart>,
          .make_controller = control<ProjectionController>,
          .options = {{{.field = "projection_zoom"}, member<&ViewState::projection_zoom>}},
          .time_use = TimeUse::histories,
          .needs_order = true,
          .needs_projection = true,
          .prefers_pattern_colors = prefers_patterns_to_clusters,
          .why_mute = why_no_time,
          .zoom = &ViewState::projection_zoom};
}

}  // namespace rankscope
