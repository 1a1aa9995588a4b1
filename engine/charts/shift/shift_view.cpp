#include "engine/charts/parts/alpha_option.h"
#include "engine/charts/parts/view_type.h"
#include "engine/charts/shift/agreement_chart.h"
#include "engine/charts/shift/shift_chart.h"
#include "engine/core/error.h"
#include "engine/core/names.h"

namespace rankscope {
namespace {

void set_between(ViewState& view, const std::string& text, const OptionContext& context) {
  const Dataset& dataset = context.model->dataset();
  std::vector<std::string> names = parse_columns(text);
  if (text == "all" && !find_name(dataset.metric_names(), text)) {
    const bool has_several = view.ranking.metrics.size() > 1;
    names = picked(dataset.metric_names(),
                   has_several ? mapped(view.ranking.metrics, &ActiveMetric::metric) : dataset.measures());
  }
  if (names.size() < 2) throw std::invalid_argument("the names of two or more metrics, with commas between them");
  if (!values_given(*context.given, "from").empty())
    throw UsageError("--between compares two metrics at one step, so it takes --at but not --from");
  view.shift = {};
  for (const std::string& name : names)
    view.shift.between.push_back(require_name(context.model->dataset().metric_names(), name, "metric", "--between"));
  if (sorted_distinct(view.shift.between).size() < names.size()) throw std::invalid_argument("different metrics");
}

Values spell_between(const ViewState& view, const OptionContext& context) {
  const Dataset& dataset = context.model->dataset();
  return spell_columns(mapped(view.shift.between, [&](std::uint32_t metric) { return dataset.metrics[metric].name; }));
}

std::string why_no_shift(Model& model, const ViewState& view) {
  return model.dataset().metrics.size() > 1 ? "" : why_no_time(model, view);
}

std::unique_ptr<Chart> make_shift_chart(Model& model, Typesetter& type, const ChartSpec& spec) {
  if (!metrics_in_matrix(model.dataset(), spec.view).empty()) return construct<AgreementChart>(model, type, spec);
  return construct<ShiftChart>(model, type, spec);
}

void add_compared_metrics(Model& /*model*/, ViewState& view, DataPart& part) { part.metrics = view.shift.between; }

}  // namespace

ViewType shift_view() {
  const ViewOption between{
      {.name = "between",
       .field = "shift.between",
       .form = "COL,COL",
       .help = "Compare these two metrics at one step; three or more, or all, give a matrix of agreement",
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
          .make_chart = make_shift_chart,
          .options = {alpha_option(), between, reverse},
          .time_use = TimeUse::two_steps,
          .advice = "Drag either knob of the slider · click selects a cell’s items, or highlights a name · Esc clears",
          .why_mute = why_no_shift,
          .add_shown_data = add_compared_metrics};
}

}  // namespace rankscope
