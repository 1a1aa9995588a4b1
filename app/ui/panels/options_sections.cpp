#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/compose.h"
#include "engine/model/item_colors.h"
#include "engine/model/pictures.h"

namespace rankscope {
namespace {

// A slider for an option that is chosen from the data until the user sets it.
void optional_slider(Gui& gui, const char* label, std::optional<float>& option, float usual, float low, float high,
                     const char* format, const char* help) {
  float value = option.value_or(usual);
  if (widgets::slider(gui, label, value, low, high, option ? format : "auto", help)) option = value;
  if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) option.reset();
}

void draw_gap_options(Gui& gui, ViewState& view) {
  GapOptions& gap = view.gap;
  constexpr std::array stops = {"Rank", "Gaps", "Score"};
  constexpr std::array helps = {"Evenly spaced ranks", "Ranks, with the score differences between them",
                                "Height is the score"};
  int stop = gap.morph * 2 == std::round(gap.morph * 2) ? static_cast<int>(gap.morph * 2) : -1;
  widgets::row_label(gui, "Layout");
  if (widgets::segments(gui, stops, helps, stop)) gap.morph = stop / 2.0F;
  if (widgets::slider(gui, "Morph", gap.morph, 0, 1, "%.2f",
                      "From the rank chart, through the gap chart, to the score chart") &&
      std::abs(gap.morph - GapOptions::gap_chart) < 0.03F) {
    gap.morph = GapOptions::gap_chart;
  }
  widgets::enum_combo(gui, "Scale", {"From the data", "Global", "For each step", "Logarithmic"}, gap.scale,
                      "How scores become gaps");
  widgets::enum_combo(gui, "Inspector", {"Tooltip only", "Scores", "Ranks"}, gap.inspector,
                      "What to write on every ribbon at the pointer's step");
  if (view.focus)
    widgets::enum_combo(gui, "Baseline", {"Flat", "Follows its score"}, gap.baseline, "The path of the focused item");
}

void draw_ribbon_options(Gui& gui, GapOptions& gap) {
  optional_slider(gui, "Room for gaps", gap.room, 2, 1.1F, 8, "%.1f",
                  "Ribbons fill this fraction (1/n) of the height. Right-click for automatic.");
  widgets::slider(gui, "Box width", gap.box_width, 0, 1, "%.2f", "As a share of the distance between steps");
  widgets::slider(gui, "Curvature", gap.curvature, 0, 1, "%.2f", "From straight links to a strong S");
  widgets::slider(gui, "Link ends", gap.link_end, 0.05F, 1, "%.2f", "A link's height where it meets a box");
  widgets::slider(gui, "Link middle", gap.link_middle, 0.05F, 1, "%.2f", "A link's height at its inflection");
  widgets::slider(gui, "Shading", gap.shading, 0, 1, "%.2f", "How much darker the edges are");
  widgets::enum_combo(gui, "Holes", {"Cut", "Dashed", "Bridged"}, gap.holes,
                      "How to join an item across steps at which it has no value");
  widgets::checkbox(gui, "Landmarks", gap.landmarks, "Thin lines, one for each round unit of score");
  widgets::checkbox(gui, "Names at the start", gap.labels.start, "If the chart is wide enough");
  widgets::checkbox(gui, "Names in the middle", gap.labels.middle, "At the middle step");
  widgets::checkbox(gui, "Names at the end", gap.labels.end, "With the rank and the score");
  widgets::checkbox(gui, "Names on the ribbons", gap.labels.names, "Wherever they fit");
  widgets::checkbox(gui, "Initials in each box", gap.labels.initials, "Wherever they fit");
}

void draw_slope_options(Gui& gui, ViewState& view) {
  SlopeOptions& slope = view.slope;
  widgets::enum_combo(gui, "Measure", {"Rank", "Value"}, slope.measure, "What height and colour stand for");
  widgets::enum_combo(gui, "Palette", {"Colour-blind safe", "Spectral"}, slope.palette,
                      "Spectral is the Colorslope paper's");
  if (view.view == View::colorslope) {
    optional_slider(gui, "Line width", slope.line_width_px, 4, 0.5F, 16, "%.1f",
                    "In pixels. Right-click for automatic.");
  } else {
    widgets::enum_combo(
        gui, "Sort by",
        {"Rank at the current step", "Average rank", "Places gained", "Variability", "Time of best rank", "Name"},
        slope.row_order, "The order of the rows");
  }
}

void draw_zone_options(Gui& gui, ColorOptions& colors) {
  widgets::count_field(gui, "Top zone", colors.top_zone, "none", "How many of the best");
  widgets::count_field(gui, "Bottom zone", colors.bottom_zone, "none", "How many of the worst");
}

void draw_table_options(Gui& gui, ViewState& view) {
  constexpr std::array measures = {"By rank", "By value"};
  constexpr std::array helps = {"A click on a cell charts the ranks by that column",
                                "A click on a cell charts that column's values"};
  auto measure = static_cast<int>(view.table.lines_measure);
  widgets::row_label(gui, "Lines");
  if (widgets::segments(gui, measures, helps, measure)) view.table.lines_measure = static_cast<Measure>(measure);
  if (view.range_start) {
    widgets::enum_combo(gui, "Over the range", {"From the data", "Gain in a running total", "Mean", "Sum"},
                        view.table.range_rule, "How the steps of the range become one value");
  }
  widgets::checkbox(gui, "Bars in place of columns", view.table.bars, "With Play, the table becomes a race");
  draw_zone_options(gui, view.colors);
}

void draw_findings(Gui& gui, WindowSession& session) {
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
    highlight_findings(session.model, std::array{static_cast<Finding>(index)}, session.edit());
  }
}

void draw_appearance(Gui& gui, WindowSession& session) {
  ViewState& view = session.edit();
  std::vector<std::string> labels = {"Item", "Final zone", "Average rank", "Time of best rank", "None"};
  std::vector<std::string> keys(color_rule_names.begin(), color_rule_names.end());
  for (const Attribute& attribute : session.dataset().attributes) {
    labels.push_back(attribute.name);
    keys.push_back(attribute.name);
  }
  std::size_t chosen = std::find(keys.begin(), keys.end(), colors_of(session.model, session.view())->by) - keys.begin();
  if (widgets::name_combo(gui, "Colour by", labels, chosen,
                          "An item keeps this colour in the gap chart and the projection"))
    view.colors.by = keys[chosen];
  if (chosen == static_cast<std::size_t>(ColorRule::zone) && view.view != View::table)
    draw_zone_options(gui, view.colors);
  widgets::text_field(gui, "Title", view.title, "the data's name", "Above the chart");
  widgets::text_field(gui, "Caption", view.caption, "none", "Below the chart");
  widgets::text_field(gui, "Logos", view.pictures.logos, "column or folder",
                      "A column of image paths, or a folder of images named after the items");
  widgets::text_field(gui, "Step pictures", view.pictures.steps, "column or folder",
                      "A column of image paths, or a folder of images named after the steps");
  const auto pictures = pictures_of(session.model, view.pictures);
  if (!pictures->problems().empty()) widgets::paragraph(gui, pictures->problems().front(), gui.theme().bad);
  widgets::checkbox(gui, "Space steps evenly", view.even_steps, "Whatever the time between them");
}

}  // namespace

void draw_options_sections(Gui& gui, WindowSession& session) {
  ViewState& view = session.edit();
  if (widgets::section(gui, "Chart")) {
    if (view.view == View::gap) {
      draw_gap_options(gui, view);
    } else if (view.view == View::ensemble) {
      draw_ensemble_options(gui, session);
    } else if (view.view == View::table) {
      draw_table_options(gui, view);
    } else if (!needs_projection(view.view)) {
      draw_slope_options(gui, view);
    }
    if (view.view == View::colorslope || view.view == View::heatmap) draw_findings(gui, session);
  }
  draw_filters_section(gui, session);
  draw_metrics_section(gui, session);
  if (view.view == View::gap && widgets::section(gui, "Ribbons and labels", false)) draw_ribbon_options(gui, view.gap);
  if (widgets::section(gui, "Colour and text", false)) draw_appearance(gui, session);
}

}  // namespace rankscope
