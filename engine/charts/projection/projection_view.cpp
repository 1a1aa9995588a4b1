#include "engine/charts/parts/view_type.h"
#include "engine/charts/projection/projection_chart.h"

namespace rankscope {

ViewType projection_view() {
  return {.name = "projection",
          .title = "Projection",
          .summary = "A dot for each item, near those with similar histories",
          .make_chart = construct<ProjectionChart>,
          .options = {{{.field = "projection_zoom"}, member<&ViewState::projection_zoom>}},
          .needs_projection = true,
          .zoom = &ViewState::projection_zoom};
}

}  // namespace rankscope
