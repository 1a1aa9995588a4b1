#include "engine/charts/registry.h"

#include <algorithm>

#include "engine/charts/parts/orderless.h"

namespace rankscope {

// One line for each view: the function in its folder that describes it.
// clang-format off
#define RANKSCOPE_VIEWS(VIEW) \
  VIEW(overview_view)         \
  VIEW(gap_view)              \
  VIEW(colorslope_view)       \
  VIEW(heatmap_view)          \
  VIEW(ensemble_view)         \
  VIEW(table_view)            \
  VIEW(patterns_view)         \
  VIEW(projection_view)       \
  VIEW(flow_view)             \
  VIEW(dynamics_view)         \
  VIEW(shift_view)            \
  VIEW(intervals_view)        \
  VIEW(significance_view)     \
  VIEW(groups_view)           \
  VIEW(spells_view)           \
  VIEW(dashboard_view)
// clang-format on

#define RANKSCOPE_DECLARE_VIEW(function) ViewType function();
#define RANKSCOPE_LIST_VIEW(function) function(),

RANKSCOPE_VIEWS(RANKSCOPE_DECLARE_VIEW)

const std::vector<ViewType>& view_types() {
  static const std::vector<ViewType> types = {RANKSCOPE_VIEWS(RANKSCOPE_LIST_VIEW)};
  return types;
}

const ViewType* find_view_type(std::string_view name) {
  const auto found = std::ranges::find(view_types(), name, &ViewType::name);
  return found == view_types().end() ? nullptr : &*found;
}

const ViewType& type_of(const ViewState& view) {
  const ViewType* const type = find_view_type(view.view);
  if (type == nullptr) throw std::logic_error("no view is called " + view.view);
  return *type;
}

const ViewType& crowd_view() { return *std::ranges::find_if(view_types(), &ViewType::is_for_crowds); }
const ViewType& side_view() { return *find_view_type("projection"); }

std::unique_ptr<Chart> make_chart(Model& model, Typesetter& type, const ChartSpec& spec) {
  return as_drawn(type_of(spec.view), model.dataset()).make_chart(model, type, spec);
}

std::vector<std::string_view> view_choices() {
  std::vector<std::string_view> names;
  for (const ViewType& type : view_types()) {
    for (const Preset& preset : type.presets) {
      if (preset.name != type.name) names.push_back(preset.name);
    }
  }
  for (const ViewType& type : view_types()) names.push_back(type.name);
  return names;
}

bool choose_view(ViewState& view, std::string_view name) {
  for (const ViewType& type : view_types()) {
    const auto preset = std::ranges::find(type.presets, name, &Preset::name);
    if (preset == type.presets.end() && type.name != name) continue;
    view.view = type.name;
    if (preset != type.presets.end()) preset->set(view);
    return true;
  }
  return false;
}

void show_comparison(ViewState& view) {
  if (!type_of(view).shows_comparison)
    view.view = std::ranges::find_if(view_types(), &ViewType::shows_comparison)->name;
}

}  // namespace rankscope
