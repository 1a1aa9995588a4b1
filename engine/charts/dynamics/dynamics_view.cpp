#include "engine/charts/dynamics/dynamics_chart.h"
#include "engine/charts/parts/alpha_option.h"
#include "engine/charts/parts/view_type.h"

namespace rankscope {

ViewType dynamics_view() {
  return {.name = "dynamics",
          .title = "Dynamics",
          .summary = "How much the list changes at each step, and at each place",
          .key = '9',
          .make_step_chart = construct<DynamicsChart>,
          .options = {alpha_option()},
          .drags_time = true,
          .advice = "Click a step to see what changed there · drag moves the current step · wheel zooms time",
          .why_mute = why_no_time};
}

}  // namespace rankscope
