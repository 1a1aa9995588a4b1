#include "engine/charts/parts/alpha_option.h"
#include "engine/charts/parts/view_type.h"
#include "engine/charts/shift/shift_chart.h"
#include "engine/core/error.h"
#include "engine/core/names.h"

namespace rankscope {
namespace {

void set_between(ViewState& view, const std::string& text, const OptionContext& context) {
  const std::vector<std::string> names = parse_columns(text);
  if (names.size() != 2) throw std::invalid_argument("the names of two metrics, with a comma between them");
  if (!values_given(*context.given, "from").empty())
    throw UsageError("--between compares two metrics at one step, so it takes --at but not --from");
  view.shift = {};
  for (const std::string& name : names)
    view.shift.between.push_back(require_name(context.model->dataset().metric_names(), name, "metric", "--between"));
  if (view.shift.between[0] == view.shift.between[1]) throw std::invalid_argument("two different metrics");
}

Values spell_between(const ViewState& view, const OptionContext& context) {
  const Dataset& dataset = context.model->dataset();
  return spell_columns(mapped(view.shift.between, [&](std::uint32_t metric) { return dataset.metrics[metric].name; }));
}

std::string why_no_shift(Model& model, const ViewState& view) {
  return model.dataset().metrics.size() > 1 ? "" : why_no_time(model, view);
}

void add_compared_metrics(Model& /*model*/, ViewState& view, DataPart& part) { part.metrics = view.shift.between; }

}  // namespace

ViewType shift_view() {
  const ViewOption between{{.name = "between",
                            .field = "shift.between",
                            .form = "COL,COL",
                            .help = "Compare these two metrics at one step",
                            .phase = Phase::naming},
                           member<&ViewState::shift, &ShiftOptions::between>,
                           set_between,
                           spell_between};
  // After --from and --between, which start from the plain order.
  const ViewOption reverse{{.name = "reverse",
                            .field = "shift.reversed",
                            .help = "Swap the two sides",
                            .phase = Phase::naming,
                            .widget = {"Swap the sides"}},
                           member<&ViewState::shift, &ShiftOptions::is_reversed>};
  return {.name = "shift",
          .title = "Shift",
          .summary = "What changed between two steps, or where two metrics disagree",
          .key = 'c',
          .make_chart = construct<ShiftChart>,
          .options = {alpha_option(), between, reverse},
          .time_use = TimeUse::two_steps,
          .advice = "Drag either knob of the slider · click selects a cell’s items, or highlights a name · Esc clears",
          .why_mute = why_no_shift,
          .add_shown_data = add_compared_metrics};
}

}  // namespace rankscope
