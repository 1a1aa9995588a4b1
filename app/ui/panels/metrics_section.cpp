#include <fmt/format.h>

#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/control/edits.h"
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

// Doubling and halving take the same stretch of the slider.
void draw_weight(Gui& gui, const std::string& metric, float& weight) {
  float doublings = std::log2(weight);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
  if (widgets::bare_slider(gui, "weight", doublings, -3, 3, weight_slider_px - 36, "Its weight in the mean rank"))
    weight = std::abs(doublings) < 0.15F ? 1 : std::round(std::exp2(doublings) * 100) / 100;
  gui.note_control("weight " + metric);
  ImGui::SameLine(0, 2);
  widgets::text(gui, fmt::format("×{:.2g}", weight), gui.theme().muted, Gui::Face::small, 36);
  ImGui::PopStyleVar();
}

void draw_metric_buttons(Gui& gui, WindowSession& session, bool& shows_weights) {
  RankingOptions& ranking = session.edit().ranking;
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {7, 1});
  if (widgets::button(gui, "All", "Rank by every metric")) {
    const RankingOptions before = std::exchange(ranking, {.percentiles = ranking.percentiles});
    for (std::uint32_t metric = 0; metric < session.dataset().metrics.size(); ++metric)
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
  bool shows_weights = ImGui::GetStateStorage()->GetBool(ImGui::GetID("weights")) || is_weighted;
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
    if (widgets::checkbox(gui, "##on", is_on, "Several metrics are ranked apart, and their ranks averaged")) {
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
        draw_weight(gui, dataset.metrics[metric].name, session.edit().ranking.metrics[slot].weight);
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
  if (options.metrics.size() > 1) {
    widgets::checkbox(gui, "Average percentiles", session.edit().ranking.percentiles,
                      "For sources whose lists differ in length");
  }
  if (session.edit().ranking != options) keep_brushed_items(session.model, shown_ranking, session.edit().filters);
}

}  // namespace rankscope
