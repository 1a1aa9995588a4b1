#include "engine/charts/control/step_controller.h"
#include "engine/charts/dynamics/dynamics_chart.h"
#include "engine/charts/parts/alpha_option.h"
#include "engine/charts/parts/view_type.h"

namespace rankscope {
namespace {

// There are no ranks to brush, so a drag moves the current step.
class DynamicsController final : public StepController {
  using StepController::StepController;

  void drag() override { go_to(host_.editor, steps().step_at(pointer_.drag_px.back().x)); }
};

}  // namespace

ViewType dynamics_view() {
  return {.name = "dynamics",
          .title = "Dynamics",
          .summary = "How much the list changes at each step, and at each place",
          .key = '9',
          .make_chart = construct<DynamicsChart>,
          .make_controller = control<DynamicsController>,
          .options = {alpha_option()},
          .needs_order = true,
          .draws_hidden_highlights = true,
          .advice = "Click a step to see what changed there · drag moves the current step · wheel zooms time",
          .why_mute = why_no_time};
}

}  // namespace rankscope
