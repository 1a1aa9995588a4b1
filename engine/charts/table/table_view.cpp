#include "engine/charts/parts/view_type.h"
#include "engine/charts/parts/zone_options.h"
#include "engine/charts/table/lines_chart.h"
#include "engine/charts/table/table_chart.h"
#include "engine/charts/table/table_controller.h"

namespace rankscope {
namespace {

ViewOptions table_options() {
  return {{{.field = "table.lines_measure",
            .choices = measure_names,
            .widget = {.label = "Lines",
                       .choices = {"By rank", "By value"},
                       .choice_hints = {"A click on a cell charts the ranks by that column",
                                        "A click on a cell charts that column's values"}}},
           member<&ViewState::table, &TableOptions::lines_measure>},
          {{.name = "range-rule",
            .field = "table.range_rule",
            .group = "Options",
            .help = "How the steps from --from to --at become one value",
            .choices = range_rule_names,
            .widget = {.label = "Over the range",
                       .hint = "How the steps of the range become one value",
                       .is_offered = [](const ViewState& view) { return view.range_start.has_value(); },
                       .choices = {"From the data", "Gain in a running total", "Mean", "Sum"}}},
           member<&ViewState::table, &TableOptions::range_rule>},
          {{.name = "bars",
            .field = "table.bars",
            .group = "Picture",
            .help = "Give the table a bar for the score, in place of its columns",
            .widget = {"Bars in place of columns", "With Play, the table becomes a race"}},
           member<&ViewState::table, &TableOptions::bars>},
          {{.field = "table.first_row", .bounds = {0, 1e10}}, member<&ViewState::table, &TableOptions::first_row>},
          {{.field = "table.first_column"}, member<&ViewState::table, &TableOptions::first_column>},
          {{.field = "table.lines"}, member<&ViewState::table, &TableOptions::lines>},
          {{.field = "table.asked_column"}, member<&ViewState::table, &TableOptions::asked_column>}};
}

std::unique_ptr<Chart> make_table_chart(Model& model, Typesetter& type, const ChartSpec& spec) {
  if (spec.view.table.lines) return construct<LinesChart>(model, type, spec);
  return construct<TableChart>(model, type, spec);
}

void become_a_race(ViewState& view, const Dataset& dataset) {
  constexpr std::uint32_t race_rows = 15;  // as many bars as an audience can follow
  if (view.table.lines) return;
  view.table.bars = true;
  if (view.filters == Filters() && dataset.item_count() > 24) view.filters.top = race_rows;  // a league stays whole
}

void slide_rows(Model& model, const ChartSpec& from, ChartSpec& to, float share) {
  to.motion.previous_rows = table_rows_of(model, from.view);
  to.motion.rows_progress = share;
}

void add_rows_and_columns(Model& model, ViewState& view, DataPart& part) {
  view.table.range_rule = settle_rule(model.dataset(), view.table.range_rule);
  part.items = table_rows_of(model, view)->items;
  if (view.table.lines) part.items.push_back(view.table.lines->item);
  if (!view.table.bars || view.table.lines) part.metrics = index_list(model.dataset().metrics.size());
}

}  // namespace

ViewType table_view() {
  return {.name = "table",
          .title = "Table",
          .summary = "Every metric at one step, and a way to travel in time",
          .key = '5',
          .make_chart = make_table_chart,
          .make_controller = control<TableController>,
          .options = joined({table_options(), zone_options()}),
          .time_use = TimeUse::range,
          .interval_use = IntervalUse::step,
          .lists_ranks = true,
          .step_use = [](const ViewState&) { return StepUse::items; },
          .add_shown_data = add_rows_and_columns,
          .prepare_video = become_a_race,
          .move_between = slide_rows};
}

}  // namespace rankscope
