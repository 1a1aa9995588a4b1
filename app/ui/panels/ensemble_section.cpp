#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"

namespace rankscope {
namespace {

void draw_density_options(Gui& gui, EnsembleOptions& options, bool has_spread) {
  auto bands = static_cast<float>(options.bands);
  if (widgets::slider(gui, "Bands", bands, 0, 30, options.bands > 0 ? "%.0f" : "none",
                      "The number of contour bands; none gives a smooth ramp")) {
    options.bands = static_cast<int>(std::lround(bands));
  }
  widgets::slider(gui, "Smoothing", options.smoothing_px, 2, 24, "%.0f", "The blur, in pixels");
  if (has_spread)
    widgets::checkbox(gui, "Colour the density by spread", options.uncertainty, "Shows where the metrics disagree");
}

void draw_comparison_options(Gui& gui, WindowSession& session) {
  const ViewState view = session.view();
  std::vector<std::optional<Comparison>> choices = {std::nullopt,
                                                    Comparison{"The earlier selection", view.ranking, view.filters},
                                                    Comparison{"All items", view.ranking}};
  std::vector<std::string> names = {"Nothing", "This selection, held", "All items"};
  for (const Snapshot& snapshot : session.history.current().snapshots) {
    choices.emplace_back(Comparison{snapshot.name, snapshot.view.ranking, snapshot.view.filters});
    names.push_back(snapshot.name);
  }
  std::size_t chosen = 0;
  if (view.comparison) {
    chosen = std::find(choices.begin() + 2, choices.end(), view.comparison) - choices.begin();
    if (chosen == choices.size()) names.push_back(view.comparison->name);
  }
  if (widgets::name_combo(gui, "Compare with", names, chosen,
                          "A snapshot, or hold this selection and then make another") &&
      chosen < choices.size()) {
    session.edit().comparison = choices[chosen];
  }
  if (!view.comparison) return;
  constexpr std::array modes = {"Beside", "Difference"};
  constexpr std::array helps = {"Side by side, on one axis", "One density less the other"};
  auto mode = static_cast<int>(view.compare_mode);
  widgets::row_label(gui, "As");
  if (widgets::segments(gui, modes, helps, mode)) session.edit().compare_mode = static_cast<CompareMode>(mode);
}

}  // namespace

void draw_ensemble_options(Gui& gui, WindowSession& session) {
  EnsembleOptions& options = session.edit().ensemble;
  const bool has_spread = session.view().ranking.metrics.size() > 1;
  widgets::enum_combo(gui, "Paths", {"Density", "Lines", "Curves", "Bundled curves", "None"}, options.paths,
                      "What joins the steps");
  const float second_column = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x / 2;
  widgets::checkbox(gui, "Histograms", options.layers.histograms, "How the shown items' ranks are spread at each step");
  ImGui::SameLine(second_column);
  widgets::checkbox(gui, "Circles", options.layers.circles, "One for each item, at its mean rank");
  if (has_spread) {
    widgets::checkbox(gui, "Deviations", options.layers.deviations,
                      "Which metrics put the shown items above or below their mean rank");
    ImGui::SameLine(second_column);
    widgets::checkbox(gui, "Detail", options.layers.detail, "The highlighted item's rank under each metric");
  }
  draw_comparison_options(gui, session);
  if (options.paths == Paths::density && widgets::section(gui, "Density", false))
    draw_density_options(gui, options, has_spread);
}

}  // namespace rankscope
