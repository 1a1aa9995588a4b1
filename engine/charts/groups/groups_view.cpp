#include "engine/charts/groups/groups_chart.h"
#include "engine/charts/parts/axis_options.h"
#include "engine/charts/parts/view_type.h"
#include "engine/charts/parts/within_option.h"
#include "engine/core/names.h"

namespace rankscope {
namespace {

void set_grouped_by(ViewState& view, const std::string& name, const OptionContext& context) {
  const std::vector<std::string> names = context.model->dataset().attribute_names();
  view.grouped_by = name.empty() ? "" : names[require_name(names, name, "text column", "--by")];
  if (!name.empty() && values_given(*context.given, "view").empty()) view.view = "groups";
}

std::unique_ptr<Chart> make_groups_chart(Model& model, Typesetter& type, const ChartSpec& spec) {
  const bool has_time = model.dataset().step_count() > 1 && !model.dataset().steps_are_conditions;
  return (has_time ? make_group_lines : make_group_rows)(model, type, spec);
}

std::string why_no_groups(Model& model, const ViewState& view) {
  return grouping_attribute(model.dataset(), view) ? "" : "The data has no text column to group by.";
}

void add_grouping_column(Model& model, ViewState& view, DataPart& part) {
  const std::optional<std::uint32_t> attribute = grouping_attribute(model.dataset(), view);
  if (!attribute) return;
  view.grouped_by = model.dataset().attributes[*attribute].name;
  part.attributes = {*attribute};
}

}  // namespace

ViewType groups_view() {
  const ViewOption by{{.name = "by",
                       .field = "grouped_by",
                       .form = "COL",
                       .help = "The text column that makes the groups",
                       .phase = Phase::naming},
                      member<&ViewState::grouped_by>,
                      set_grouped_by};
  return {.name = "groups",
          .title = "Groups",
          .summary = "Each group’s median rank and its share of the top",
          .key = 'g',
          .make_chart = make_groups_chart,
          .options = {by, within_option(), axis_options().front()},
          .advice = "Point at a group for its figures · click selects its members · Esc clears",
          .why_mute = why_no_groups,
          .add_shown_data = add_grouping_column};
}

}  // namespace rankscope
