#include "engine/view_options/auto_view.h"

#include "engine/charts/registry.h"
#include "engine/model/crowding.h"

namespace rankscope {

bool implies_a_view(const GivenOptions& given) {
  const auto is_given = [&](std::string_view name) { return !values_given(given, name).empty(); };
  const auto has_option_given = [&](const ViewType& type) {
    return !type.is_pattern_grid &&
           std::ranges::any_of(type.options, [&](const ViewOption& option) { return is_given(option.spec.name); });
  };
  constexpr std::array names = {"view", "state", "zoom", "color-by", "zones", "logos", "step-pictures"};
  return std::ranges::any_of(names, is_given) || std::ranges::any_of(view_types(), has_option_given);
}

void show_suitable_view(Model& model, ViewState& view) {
  if (view.comparison) return show_comparison(view);
  view.view =
      !view.focus && is_crowded(model, view.ranking, view.filters) ? std::string(crowd_view_name) : ViewState().view;
}

void settle_view(const GivenOptions& given, Model& model, ViewState& view) {
  if (const Values names = values_given(given, "view"); !names.empty()) {
    if (names.back() == auto_view_name) show_suitable_view(model, view);
  } else if (view.view == crowd_view_name && implies_a_view(given) && values_given(given, "state").empty()) {
    view.view = ViewState().view;
  }
}

}  // namespace rankscope
