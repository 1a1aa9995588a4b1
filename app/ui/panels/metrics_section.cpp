#include <fmt/format.h>

#include "app/ui/panels/option_widgets.h"
#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/control/edits.h"
#include "engine/charts/parts/list_chart.h"
#include "engine/model/certainty/intervals.h"
#include "engine/model/ensemble/deviations.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

// Right of the axis, the metric ranks the shown items better than their average does.
void draw_deviation_bar(Gui& gui, double deviation, double longest) {
  const glm::vec2 size(56, ImGui::GetTextLineHeight());
  const glm::vec2 axis = to_glm(ImGui::GetCursorScreenPos()) + size / 2.0F;
  ImGui::Dummy(to_imgui(size));
  if (is_hole(deviation)) return;
  widgets::hint(fmt::format("Ranks the shown items {:.0f}% of the list {} than their mean rank",
                            std::abs(100 * deviation), deviation > 0 ? "higher" : "lower")
                    .c_str());
  const float end = axis.x + static_cast<float>(deviation / longest) * size.x / 2;
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled({std::min(axis.x, end), axis.y - 4}, {std::max(axis.x, end), axis.y + 4},
                     to_imgui(deviation > 0 ? gui.theme().top_zone : gui.theme().bottom_zone));
  list.AddRectFilled({axis.x, axis.y - 11}, {axis.x + 1, axis.y + 11}, to_imgui(gui.theme().rule));
}

constexpr float weight_slider_px = 112;

// Doubling and halving take the same stretch of the slider. Its middle is `usual`, which it snaps to.
void draw_weight(Gui& gui, const std::string& metric, float usual, float& weight) {
  float doublings = std::log2(weight / usual);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
  if (widgets::bare_slider(gui, "weight", doublings, -3, 3, weight_slider_px - 36, "Its weight in the score")) {
    const float wanted = usual * (std::abs(doublings) < 0.15F ? 1 : std::exp2(doublings));
    const float unit = std::pow(10.0F, 2 - std::floor(std::log10(std::max(wanted, usual))));
    weight = std::clamp(std::round(wanted * unit) / unit, least_weight, most_weight);
  }
  gui.note_control("weight " + metric);
  ImGui::SameLine(0, 2);
  widgets::text(gui, fmt::format("×{:.{}g}", weight, weight < 10 ? 2 : 3), gui.theme().muted, Gui::Face::small, 36);
  ImGui::PopStyleVar();
}

// Weights may have been given as per cent, and the sliders must reach them.
float middle_weight(const RankingOptions& opened, const RankingOptions& options) {
  const auto is_unusual = [](const ActiveMetric& active) { return active.weight > 8 || active.weight < 0.125F; };
  if (std::ranges::none_of(opened.metrics, is_unusual) || options.metrics.size() != opened.metrics.size()) return 1;
  const auto [least, most] = std::ranges::minmax(opened.metrics, {}, &ActiveMetric::weight);
  return std::sqrt(least.weight * most.weight);
}

// How several metrics become one score, and how sure the ranks are.
void draw_certainty(Gui& gui, WindowSession& session) {
  ViewState& view = session.edit();
  const Dataset& dataset = session.dataset();
  if (view.ranking.metrics.size() > 1) {
    draw_options(gui, session, {"ranking.combine"}, view);
    if (view.ranking.is_mean_rank())
      widgets::checkbox(gui, "Average percentiles", view.ranking.percentiles,
                        "For sources whose lists differ in length");
  }
  if (view.ranking.needs_values() && !dataset.withheld.empty()) view.ranking.combine = CombineRule::rank;
  draw_options(gui, session, {"intervals.kind"}, view);
  if (view.intervals.kind == IntervalKind::none) return;
  if (view.intervals.kind < IntervalKind::weights &&
      (view.ranking.metrics.size() == 1 || view.ranking.needs_values())) {
    const std::vector<std::string> values = joined({{"", std::string(errors_of_counts)}, dataset.metric_names()});
    std::size_t chosen =
        std::min<std::size_t>(std::ranges::find(values, view.intervals.errors) - values.begin(), values.size() - 1);
    if (widgets::name_combo(gui, "Errors",
                            joined({{"As the file gives them", "The roots of counts"}, dataset.metric_names()}), chosen,
                            "The standard errors of the values"))
      view.intervals.errors = values[chosen];
  }
  draw_options(gui, session, {"intervals.level"}, view);
  if (const std::string why = choose_intervals(session.model, view).why_none; !why.empty())
    widgets::paragraph(gui, as_sentence(why.substr(0, why.find(". "))), gui.theme().bad);
}

void draw_metric_buttons(Gui& gui, WindowSession& session, bool& shows_weights) {
  RankingOptions& ranking = session.edit().ranking;
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {7, 1});
  if (widgets::button(gui, "All", "Rank by every metric")) {
    const RankingOptions before =
        std::exchange(ranking, {.percentiles = ranking.percentiles, .combine = ranking.combine});
    for (const std::uint32_t metric : session.dataset().measures())
      ranking.metrics.push_back(as_activated(session.dataset(), before, metric));
  }
  ImGui::SameLine(0, 3);
  if (widgets::button(gui, "Default", "Rank as the data did when it was opened"))
    ranking = default_ranking_options(session.dataset());
  ImGui::SameLine(0, 3);
  if (widgets::button(gui, "Weights", shows_weights ? "Weigh all metrics alike again" : "Give each metric a slider",
                      shows_weights ? widgets::Tone::primary : widgets::Tone::normal, ranking.metrics.size() > 1)) {
    shows_weights = !shows_weights;
    ImGui::GetStateStorage()->SetBool(ImGui::GetID("weights"), shows_weights);
    for (ActiveMetric& active : ranking.metrics) active.weight = 1;
  }
  ImGui::PopStyleVar();
}

void toggle_metric(const Dataset& dataset, std::uint32_t metric, std::vector<ActiveMetric>& active) {
  const auto place = std::ranges::find(active, metric, &ActiveMetric::metric);
  if (place == active.end()) {
    active.push_back(activate(dataset, metric));
  } else if (active.size() > 1) {
    active.erase(place);
  }
}

}  // namespace

void draw_metrics_section(Gui& gui, WindowSession& session) {
  if (!widgets::section(gui, "Rank by", session.dataset().metrics.size() > 1)) return;
  const Dataset& dataset = session.dataset();
  const RankingOptions options = session.edit().ranking;
  const RankingOptions shown_ranking = session.view().ranking;
  const bool is_weighted =
      std::ranges::any_of(options.metrics, [](const ActiveMetric& active) { return active.weight != 1; });
  // The sliders stay while one is dragged through equal weights.
  if (is_weighted) ImGui::GetStateStorage()->SetBool(ImGui::GetID("weights"), true);
  bool shows_weights = ImGui::GetStateStorage()->GetBool(ImGui::GetID("weights"));
  if (dataset.metrics.size() > 1) draw_metric_buttons(gui, session, shows_weights);
  shows_weights &= options.metrics.size() > 1;
  const bool shows_deviations = options.metrics.size() > 1 && session.view().filters != Filters() && !shows_weights &&
                                session.view().ranking == options;
  std::vector<double> deviations;
  double longest = 0.1;
  if (shows_deviations) deviations = deviations_of(session.model, session.view(), session.view().step);
  for (const double deviation : deviations) longest = std::fmax(longest, std::abs(deviation));

  for (std::uint32_t metric = 0; metric < dataset.metrics.size(); ++metric) {
    ImGui::PushID(static_cast<int>(metric));
    const auto active = std::ranges::find(options.metrics, metric, &ActiveMetric::metric);
    const std::size_t slot = active - options.metrics.begin();
    const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
    bool is_on = active != options.metrics.end();
    if (widgets::checkbox(gui, "##on", is_on, "Several metrics are combined into one score")) {
      toggle_metric(dataset, metric, session.edit().ranking.metrics);
    }
    ImGui::SameLine();
    widgets::text(gui, dataset.metrics[metric].name, is_on ? gui.theme().ink : gui.theme().muted, Gui::Face::body,
                  ImGui::GetContentRegionAvail().x - (shows_weights      ? 40 + weight_slider_px
                                                      : shows_deviations ? 100
                                                                         : 40));
    gui.note_control("metric " + dataset.metrics[metric].name);
    widgets::hint("Click to rank by this alone");
    if (ImGui::IsItemClicked()) session.edit().ranking.metrics = {as_activated(dataset, options, metric)};

    if (active != options.metrics.end() && session.edit().ranking == options) {
      if (shows_weights) {
        ImGui::SameLine(right - 38 - weight_slider_px);
        draw_weight(gui, dataset.metrics[metric].name, middle_weight(session.as_opened.view.ranking, options),
                    session.edit().ranking.metrics[slot].weight);
      } else if (shows_deviations) {
        ImGui::SameLine(right - 96);
        draw_deviation_bar(gui, deviations[slot], longest);
      }
      ImGui::SameLine(right - 36);
      ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
      ImGui::PushStyleColor(ImGuiCol_Text, to_imgui(gui.theme().muted));
      if (widgets::button(gui, active->lower_is_better ? "low" : "high", "Whether high or low values are better",
                          widgets::Tone::quiet, true, 36)) {
        session.edit().ranking.metrics[slot].lower_is_better = !active->lower_is_better;
      }
      ImGui::PopStyleColor();
      ImGui::PopStyleVar();
    }
    ImGui::PopID();
  }
  if (shows_deviations) {
    widgets::note(gui, fmt::format("Bars: where the shown items beat or trail their mean rank {}.",
                                   describe_when(dataset.steps[session.view().step].label)));
  }
  forget_named_errors(options, session.edit());
  // Whoever tries other weights wants to know whose rank depends on them.
  IntervalKind& kind = session.edit().intervals.kind;
  if (shows_weights && ImGui::IsAnyItemActive() && session.edit().ranking != options && kind == IntervalKind::given)
    kind = IntervalKind::automatic;
  draw_certainty(gui, session);
  if (session.edit().ranking != options) keep_brushed_items(session.model, shown_ranking, session.edit().filters);
}

}  // namespace rankscope
