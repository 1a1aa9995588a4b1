#include "engine/charts/control/step_controller.h"
#include "engine/charts/parts/axis_options.h"
#include "engine/charts/slope/colorslope_chart.h"
#include "engine/charts/slope/heatmap_chart.h"
#include "engine/model/certainty/significance.h"

namespace rankscope {
namespace {

// The two views share a colour scale, and each has one option of its own.
ViewOptions slope_options_with(const ViewOption& own) {
  return in_group<ViewState>("Colorslope and heatmap", {{{.name = "measure",
                                                          .field = "slope.measure",
                                                          .help = "What height and colour stand for",
                                                          .choices = measure_names,
                                                          .widget = {.label = "Measure", .choices = {"Rank", "Value"}}},
                                                         member<&ViewState::slope, &SlopeOptions::measure>},
                                                        {{.name = "palette",
                                                          .field = "slope.palette",
                                                          .help = "safe suits colour-blind readers",
                                                          .choices = palette_names,
                                                          .widget = {.label = "Palette",
                                                                     .hint = "Spectral is the Colorslope paper's",
                                                                     .choices = {"Colour-blind safe", "Spectral"}}},
                                                         member<&ViewState::slope, &SlopeOptions::palette>},
                                                        own});
}

std::vector<ItemIndex> items_on_color_scale(Model& model, const ViewState& view) {
  return ColorScale(model, view).shown;
}

// Too many to test, or with too many gaps.
bool has_many_conditions(Model& model, const ViewState& view) {
  return model.dataset().steps_are_conditions && !why_not_comparable(model, view, most_quickly_compared).empty();
}

class HeatmapController final : public StepController {
  using StepController::StepController;

  bool brushes_rows() const override { return true; }
};

}  // namespace

ViewType colorslope_view() {
  const ViewOption line_width{{.name = "line-width",
                               .field = "slope.line_width",
                               .help = "Colorslope's lines, in pixels",
                               .bounds = {0.5, 32},
                               .widget = {.label = "Line width",
                                          .hint = "In pixels. Right-click for automatic.",
                                          .range = Bounds{0.5, 16},
                                          .decimals = 1,
                                          .unset_text = "auto",
                                          .unset_position = 4}},
                              member<&ViewState::slope, &SlopeOptions::line_width_px>};
  return {.name = "colorslope",
          .title = "Colorslope",
          .summary = "A straight line for each item, coloured by its rank",
          .key = '2',
          .make_chart = on_time_axis(construct<ColorslopeChart>, AlignedModel::Order::position),
          .make_controller = control<StepController>,
          .options = joined({slope_options_with(line_width), axis_options()}),
          .interval_use = IntervalUse::highlights,
          .needs_order = true,
          .draws_hidden_highlights = true,
          .why_mute = why_no_time,
          .step_use = [](const ViewState& view) { return view.filters.top > 0 ? StepUse::items : StepUse::cursor; },
          .findable_items = items_on_color_scale,
          .holds_step_in_video = true};
}

ViewType heatmap_view() {
  const ViewOption sort{{.name = "sort",
                         .field = "slope.row_order",
                         .help = "The order of the heatmap's rows",
                         .choices = row_order_names,
                         .widget = {.label = "Sort by",
                                    .choices = {"Rank at the current step", "Average rank", "Places gained",
                                                "Variability", "Time of best rank", "Name", "From the data"}}},
                        member<&ViewState::slope, &SlopeOptions::row_order>};
  const auto step_use = [](const ViewState& view) {
    return view.filters.top > 0 || view.slope.row_order == RowOrder::rank ? StepUse::items : StepUse::cursor;
  };
  return {.name = "heatmap",
          .title = "Heatmap",
          .summary = "Items by steps",
          .key = '3',
          .make_chart = on_time_axis(construct<HeatmapChart>, AlignedModel::Order::position),
          .make_controller = control<HeatmapController>,
          .options = joined({slope_options_with(sort), axis_options()}),
          .suits = has_many_conditions,
          .step_use = step_use,
          .findable_items = items_on_color_scale};
}

}  // namespace rankscope
