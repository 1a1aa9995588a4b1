#include "engine/charts/overview/overview_chart.h"

namespace rankscope {

OverviewChart::OverviewChart(Model& model, Typesetter& type, const ChartSpec& spec)
    : Chart(model, type, spec),
      page_(model, type, spec),
      leaders_(model, type, panel_spec(true)),
      patterns_(model, type, panel_spec(false)) {
  plot_ = page_.body();
}

ChartSpec OverviewChart::panel_spec(bool is_of_leaders) const {
  constexpr float leaders_share = 0.37F;  // the patterns need more, for two panels side by side
  ChartSpec panel = spec_;
  panel.is_panel = true;
  Rect& bounds = panel.bounds = page_.body();
  if (bounds.width() > 1.1F * bounds.height()) {
    (is_of_leaders ? bounds.right : bounds.left) = std::lerp(bounds.left, bounds.right, leaders_share);
  } else {
    (is_of_leaders ? bounds.bottom : bounds.top) = std::lerp(bounds.top, bounds.bottom, leaders_share);
  }
  return panel;
}

void OverviewChart::draw(Scene& scene) const {
  page_.draw(scene);
  leaders_.draw(scene);
  patterns_.draw(scene);
}

void OverviewChart::draw_hovered(Scene& scene, const Hit& hit) const {
  leaders_.draw_hovered(scene, hit);
  patterns_.draw_hovered(scene, hit);
}

std::optional<Hit> OverviewChart::pick(glm::vec2 point_px) const {
  const std::optional<Hit> leader = leaders_.pick(point_px);
  return leader ? leader : patterns_.pick(point_px);
}

}  // namespace rankscope
