#include "engine/charts/control/list_controller.h"
#include "engine/charts/intervals/intervals_chart.h"
#include "engine/charts/parts/axis_options.h"
#include "engine/charts/parts/view_type.h"
#include "engine/charts/parts/within_option.h"

namespace rankscope {
namespace {

std::string why_no_intervals(Model& model, const ViewState& view) {
  return choose_intervals(model, view, true).key ? "" : "Intervals need standard errors, or several metrics.";
}

// A chart of time has nothing to show of one step.
bool is_one_list_with_intervals(Model& model, const ViewState& view) {
  return model.dataset().step_count() == 1 && choose_intervals(model, view).key;
}

}  // namespace

ViewType intervals_view() {
  const ViewOption first_row{{.field = "first_row", .bounds = {0, 1e10}}, member<&ViewState::first_row>};
  return {.name = "intervals",
          .title = "Intervals",
          .summary = "How sure each rank is, and who could be first",
          .key = 'i',
          .make_chart = construct<IntervalsChart>,
          .make_controller = control<ListController>,
          .options = {within_option(), axis_options().front(), first_row},
          .interval_use = IntervalUse::always,
          .advice = "Wheel scrolls · click highlights · drag over rows selects them · Esc clears",
          .suits = is_one_list_with_intervals,
          .why_mute = why_no_intervals,
          .step_use = [](const ViewState&) { return StepUse::items; }};
}

}  // namespace rankscope
