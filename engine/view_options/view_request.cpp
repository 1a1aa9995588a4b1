#include "engine/view_options/view_request.h"

#include "engine/charts/control/edits.h"
#include "engine/charts/registry.h"
#include "engine/model/look/crowding.h"
#include "engine/view_options/view_options.h"

namespace rankscope {
namespace {

bool has(const GivenOptions& given, std::string_view name) { return !values_given(given, name).empty(); }

// Whether an option has no meaning in the view for crowds.
bool needs_another_view(const GivenOptions& given) {
  const auto is_given = [&](std::string_view name) { return has(given, name); };
  const auto is_foreign = [&](const ViewOption& option) {
    return is_given(option.spec.name) && !crowd_view().has_option(option.spec.field);
  };
  constexpr std::array names = {"view", "state", "zoom", "color-by", "zones", "intervals", "logos", "step-pictures"};
  return std::ranges::any_of(names, is_given) || std::ranges::any_of(view_types(), [&](const ViewType& type) {
           return std::ranges::any_of(type.options, is_foreign);
         });
}

void apply_phases(const GivenOptions& given, bool is_start, ViewState& view, const OptionContext& context) {
  for (const ViewOption& option : view_options()) {
    if ((option.spec.phase == Phase::start) == is_start)
      apply_option(option, values_given(given, option.spec.name), view, context);
  }
}

void change_view(const GivenOptions& given, ViewState& view, Model& model, std::span<const Snapshot> snapshots) {
  const RankingOptions ranking = view.ranking;
  apply_phases(given, false, view, {&model, snapshots, &given});
  if (view.ranking != ranking && !has(given, "brush") && !has(given, "state"))
    keep_brushed_items(model, ranking, view.filters);
  if (!has(given, "errors") && !has(given, "state")) forget_named_errors(ranking, view);
  // A workspace may have the rule from when it had one metric.
  if (!model.dataset().withheld.empty() && view.ranking.needs_values()) view.ranking.combine = CombineRule::rank;
  // Last, since the filters decide how crowded the data is.
  if (const Values names = values_given(given, "view"); !names.empty()) {
    if (names.back() == auto_view_name) show_suitable_view(model, view);
  } else if (type_of(view).is_for_crowds && needs_another_view(given) && !has(given, "state")) {
    view.view = ViewState().view;
  }
}

}  // namespace

ViewRequest::ViewRequest(const GivenOptions& given)
    : start([given](ViewState& view, Model& model, std::span<const Snapshot> snapshots) {
        apply_phases(given, true, view, {&model, snapshots, &given});
      }),
      change(std::bind_front(change_view, given)),
      names_view(has(given, "view") || has(given, "snapshot")),
      implies_view(names_view || needs_another_view(given)) {
  for (const auto& [name, value] : given) {
    if (name == "reset") starts_afresh = value != "false";
    if (name == "view") needs_steps = find_view_type(value) != nullptr && find_view_type(value)->needs_steps;
    if (name == "at") lists_every_step = value == "all";
    if (name == "theme") theme = value == "dark" ? ThemeName::dark : ThemeName::light;
    // Here "-" is a file of that name.
    if (name == "state" && value.starts_with('@')) files.push_back(value == "@-" ? "./-" : value.substr(1));
  }
}

void show_suitable_view(Model& model, ViewState& view) {
  if (view.comparison) return show_comparison(view);
  for (const ViewType& type : view_types()) {
    if (type.suits == nullptr || view.focus || !type.suits(model, view)) continue;
    view.view = type.name;
    return;
  }
  const bool is_crowd = !view.focus && is_crowded(model, view.ranking, view.filters);
  view.view = is_crowd ? std::string(crowd_view().name) : ViewState().view;
}

}  // namespace rankscope
