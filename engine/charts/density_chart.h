#pragma once

#include "engine/charts/step_chart.h"

namespace rankscope {

// RankBrushers' heatmap: where the curves of the shown items' mean ranks crowd (Han et al., 2019, section 4.2.2).
class DensityChart final : public StepChart {
 public:
  DensityChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override;
  glm::vec2 most_zoom() const override;
  std::optional<float> entry_y_px(EntryIndex entry) const override;

 private:
  float exponent_for(std::size_t items) const;
  Density density_of(std::vector<ItemIndex> items, Ramp ramp) const;

  std::shared_ptr<const TrackSet> tracks_;
  TrackPlacement placement_;
};

}  // namespace rankscope
