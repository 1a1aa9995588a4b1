#include "engine/charts/parts/zone_options.h"

namespace rankscope {

ViewOptions zone_options() {
  return {{{.field = "colors.top_zone",
            .widget = {.label = "Top zone", .hint = "How many of the best", .unset_text = "none"}},
           member<&ViewState::colors, &ColorOptions::top_zone>},
          {{.field = "colors.bottom_zone",
            .widget = {.label = "Bottom zone", .hint = "How many of the worst", .unset_text = "none"}},
           member<&ViewState::colors, &ColorOptions::bottom_zone>}};
}

}  // namespace rankscope
