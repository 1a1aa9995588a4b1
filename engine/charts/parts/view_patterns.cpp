#include "engine/charts/parts/view_patterns.h"

#include "engine/charts/parts/orderless.h"
#include "engine/charts/registry.h"

namespace rankscope {

Grouping grouping_in(const ViewState& view) {
  Grouping grouping = grouping_of(view);
  if (!type_of(view).groups_brushed_items) grouping.filters.brushes.clear();
  return grouping;
}

bool has_pattern_colors(Model& model, const ViewState& view) {
  if (model.dataset().steps_are_conditions) return false;
  const std::string& by = view.colors.by;
  if (by.empty())
    return type_of(view).prefers_pattern_colors != nullptr && type_of(view).prefers_pattern_colors(model, view);
  return by == name_of(ColorRule::pattern) && !view.colors.column_in(model.dataset());
}

std::shared_ptr<const ItemColors> colors_in(Model& model, const ViewState& view) {
  return has_pattern_colors(model, view) ? pattern_colors_of(model, patterns_in(model, view), view)
                                         : colors_of(model, view);
}

bool needs_patterns(Model& model, const ViewState& view) {
  const ViewType& type = as_drawn(type_of(view), model.dataset());
  return type.needs_patterns || has_pattern_colors(model, view) ||
         (view.time_axis != Alignment::calendar && type.has_option("time_axis"));
}

void prepare_patterns(Model& model, const ViewState& view, Progress& progress) {
  if (needs_patterns(model, view)) patterns_of(model, grouping_in(view), progress);
}

}  // namespace rankscope
