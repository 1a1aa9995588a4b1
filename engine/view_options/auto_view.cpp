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
  return is_given("view") || is_given("zoom") || is_given("state") ||
         std::ranges::any_of(view_types(), has_option_given);
}

void settle_auto_view(const GivenOptions& given, Model& model, ViewState& view) {
  const Values names = values_given(given, "view");
  if (names.empty() || names.back() != auto_view_name) return;
  if (view.comparison) return show_comparison(view);
  if (view.focus || !is_crowded(model, view.ranking, view.filters)) {
    view.view = ViewState().view;
    return;
  }
  view.view = std::ranges::find_if(view_types(), &ViewType::is_pattern_grid)->name;
  // For the views that the user turns to next.
  if (values_given(given, "rank-axis").empty() && view.zoom == Zoom()) view.rank_axis = RankAxis::automatic;
  if (!view.colors.by.empty()) return;
  const std::string_view rule = color_rule_names[static_cast<std::size_t>(ColorRule::pattern)];
  view.colors.by =
      std::ranges::count(model.dataset().attributes, rule, &Attribute::name) == 0 ? rule : pattern_rule_alias;
}

}  // namespace rankscope
