#include "app/ui/panels/option_widgets.h"
#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/compose.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/model/change/agreement.h"
#include "engine/model/change/shift.h"
#include "engine/model/look/pictures.h"
#include "engine/model/membership/group_standings.h"

namespace rankscope {
namespace {

// Those of the view's options that belong in sections above the filters, or else below the metrics.
void draw_folded_options(Gui& gui, WindowSession& session, const ViewType& kind, bool are_below_metrics) {
  std::string_view title;
  bool is_open = false;
  for (const ViewOption& option : kind.options) {
    const Section& section = option.spec.widget.section;
    if (section.title == nullptr || section.is_below_metrics != are_below_metrics ||
        !is_offered(option, session.edit()))
      continue;
    if (std::exchange(title, section.title) != section.title) is_open = widgets::section(gui, section.title, false);
    if (is_open) draw_option(gui, session, option, session.edit());
  }
}

void draw_shift_sides(Gui& gui, WindowSession& session) {
  const std::vector<std::string> names = session.dataset().metric_names();
  if (names.size() < 2) return;
  ViewState& view = session.edit();
  const auto metrics = compared_metrics(session.dataset(), view);

  const bool is_matrix = !metrics_in_matrix(session.dataset(), view).empty();
  const std::vector<std::uint32_t> all = view.ranking.metrics.size() > 2
                                             ? mapped(view.ranking.metrics, &ActiveMetric::metric)
                                             : session.dataset().measures();
  constexpr std::array kinds = {"Steps", "Metrics", "All"};
  constexpr std::array helps = {"Two steps: drag the slider’s knobs to choose them",
                                "Two metrics, at the slider’s step", "Every pair of metrics, at the slider’s step"};
  const std::size_t offered = all.size() > 2 ? 3 : 2;
  widgets::row_label(gui, "Compare");
  if (int kind = is_matrix ? 2
                 : metrics ? 1
                           : 0;
      widgets::segments(gui, std::span(kinds).first(offered), helps, kind)) {
    const std::vector<ActiveMetric>& active = view.ranking.metrics;
    const std::uint32_t first = active.front().metric;
    view.shift = {};
    view.range_start = kind == 0 ? std::optional(0U) : std::nullopt;
    if (kind == 2) view.shift.between = all;
    if (kind == 1)
      view.shift.between = {
          first, active.size() > 1 ? active[1].metric : static_cast<std::uint32_t>((first + 1) % names.size())};
    return;
  }
  if (!metrics) return;
  for (const std::size_t side : {0, 1}) {
    std::size_t chosen = (*metrics)[side].metric;
    if (!widgets::name_combo(gui, side == 0 ? "Metric" : "Against", names, chosen, "Each is ranked by itself"))
      continue;
    view.shift.between = {(*metrics)[0].metric, (*metrics)[1].metric};
    // Choosing the other side's metric swaps the two.
    if (view.shift.between[1 - side] == chosen) view.shift.between[1 - side] = view.shift.between[side];
    view.shift.between[side] = chosen;
  }
}

void draw_grouping(Gui& gui, WindowSession& session, Requests& requests) {
  const std::optional<std::uint32_t> attribute = grouping_attribute(session.dataset(), session.view());
  const std::vector<std::string> names = session.dataset().attribute_names();
  if (names.empty()) return;
  std::size_t chosen = attribute.value_or(names.size());
  if (widgets::name_combo(gui, "Group by", joined({names, attribute ? Values() : Values{"Nothing"}}), chosen,
                          "The column that makes the groups") &&
      chosen < names.size())
    session.edit().grouped_by = names[chosen];
  const bool can_regroup =
      attribute && session.source->can_be_read_again() && !session.source->request.reading.group_by;
  if (widgets::button(gui, "Rank the groups", "Open the data with these groups as its items, for any chart",
                      widgets::Tone::normal, can_regroup)) {
    requests.regroup = session.source->request.reading;
    requests.regroup->group_by = names[*attribute];
  }
}

// For data whose items are groups.
void draw_group_rule(Gui& gui, const ImportOptions& reading, Requests& requests) {
  auto rule = static_cast<std::size_t>(reading.group_rule.value_or(GroupRule::median));
  const std::vector<std::string> rules = {"Their median", "Their mean", "Their sum", "Their number"};
  if (widgets::name_combo(gui, "Of members", rules, rule, "What a group’s value is made of"))
    requests.regroup.emplace(reading).group_rule = static_cast<GroupRule>(rule);
  if (!widgets::button(gui, "Rank the members", "Open the data with its own items again")) return;
  requests.regroup.emplace(reading).group_by.reset();
  requests.regroup->group_rule.reset();
}

void draw_find_buttons(Gui& gui, WindowSession& session) {
  constexpr std::array labels = {"Riser", "Faller", "Most variable", "Best", "Worst"};
  constexpr std::array helps = {"The shown item that gained the most places from its first step to its last",
                                "The shown item that lost the most places", "The shown item whose rank varies most",
                                "The best shown item at the current step", "The worst shown item at the current step"};
  widgets::row_label(gui, "Find");
  const float left = ImGui::GetCursorPosX();
  for (std::size_t index = 0; index < labels.size(); ++index) {
    if (index > 0) ImGui::SameLine(0, 3);
    if (ImGui::GetContentRegionAvail().x < ImGui::CalcTextSize(labels[index]).x + 16) {
      ImGui::NewLine();
      ImGui::SetCursorPosX(left);
    }
    if (!widgets::button(gui, labels[index], helps[index])) continue;
    session.edit().highlighted.clear();
    highlight_found(session.model, std::array{static_cast<FindTarget>(index)}, session.edit());
  }
}

void draw_appearance(Gui& gui, WindowSession& session) {
  ViewState& view = session.edit();
  const Dataset& dataset = session.dataset();
  const std::vector<std::string> rules = {"Item", "Final zone", "Average rank", "Time of best rank", "None", "Pattern"};
  const auto colors = colors_in(session.model, session.view());
  const auto column =
      ColorOptions{.by = colors->by, .is_rule = view.colors.is_rule || colors->patterns}.column_in(dataset);
  std::size_t chosen =
      column ? rules.size() + *column : std::ranges::find(color_rule_names, colors->by) - color_rule_names.begin();
  if (widgets::name_combo(gui, "Colour by", joined({rules, dataset.attribute_names()}), chosen,
                          "An item keeps this colour in the gap chart and the projection")) {
    if (chosen < rules.size()) {
      view.colors.choose(static_cast<ColorRule>(chosen), dataset);
    } else {
      view.colors = {dataset.attributes[chosen - rules.size()].name, view.colors.top_zone, view.colors.bottom_zone};
    }
  }
  if (chosen == static_cast<std::size_t>(ColorRule::zone) && !type_of(view).has_option("colors.top_zone"))
    draw_options(gui, session, {"colors.top_zone", "colors.bottom_zone"}, view);
  draw_options(gui, session, {"title", "caption", "pictures.logos", "pictures.steps"}, view);
  const auto pictures = pictures_of(session.model, view.pictures);
  if (pictures->logos().is_column || pictures->step_pictures().is_column)
    draw_options(gui, session, {"pictures.base_folder"}, view);
  if (!pictures->problems().empty()) widgets::paragraph(gui, pictures->problems().front(), gui.theme().bad);
  draw_options(gui, session, {"even_steps"}, view);
}

}  // namespace

void draw_options_sections(Gui& gui, WindowSession& session, Requests& requests) {
  const ViewType& kind = type_of(session.view());
  const bool is_about_likeness = kind.time_use == TimeUse::histories;
  if (is_about_likeness) {
    draw_likeness_section(gui, session);
  } else if (widgets::section(gui, "Chart")) {
    if (kind.has_option("shift.between")) draw_shift_sides(gui, session);
    if (kind.has_option("grouped_by")) draw_grouping(gui, session, requests);
    for (const ViewOption& option : kind.options) {
      if (option.spec.widget.section.title == nullptr) draw_option(gui, session, option, session.edit());
    }
    draw_folded_options(gui, session, kind, false);
    if (kind.findable_items != nullptr) draw_find_buttons(gui, session);
  }
  if (const ImportOptions& reading = session.source->request.reading;
      reading.group_by && widgets::section(gui, "Groups"))
    draw_group_rule(gui, reading, requests);
  draw_filters_section(gui, session);
  draw_metrics_section(gui, session);
  if (!is_about_likeness && !session.dataset().steps_are_conditions) draw_likeness_section(gui, session);
  draw_folded_options(gui, session, kind, true);
  if (widgets::section(gui, "Colour and text", false)) draw_appearance(gui, session);
}

}  // namespace rankscope
