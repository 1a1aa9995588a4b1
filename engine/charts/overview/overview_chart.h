#pragma once

#include "engine/charts/overview/leaders_chart.h"
#include "engine/charts/parts/page.h"
#include "engine/charts/patterns/patterns_chart.h"

namespace rankscope {

// The leaders, and beside them the patterns of the crowd.
class OverviewChart final : public Chart {
 public:
  OverviewChart(Model& model, Typesetter& type, const ChartSpec& spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override;

  const PatternsChart& patterns() const { return patterns_; }

 private:
  ChartSpec panel_spec(bool is_of_leaders) const;

  Page page_;
  LeadersChart leaders_;
  PatternsChart patterns_;
};

}  // namespace rankscope
