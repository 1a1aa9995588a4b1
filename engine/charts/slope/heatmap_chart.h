#pragma once

#include "engine/charts/parts/step_chart.h"
#include "engine/charts/slope/color_scale.h"

namespace rankscope {

// Items by steps, coloured on Colorslope's scale. Only the shown items have a row.
class HeatmapChart final : public StepChart {
 public:
  HeatmapChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override;
  glm::vec2 most_zoom() const override;
  std::optional<float> entry_y_px(EntryIndex entry) const override;
  // Rows are not ranks, so a drag selects their items, as a lasso would.
  void brush(glm::vec2 from_px, glm::vec2 to_px, ViewState& edited) const override;

  const std::vector<ItemIndex>& rows() const { return rows_; }

 private:
  void sort_rows();
  std::optional<float> row_y_px(ItemIndex item) const;
  void draw_row_outline(Scene& scene, ItemIndex item) const;
  void draw_figures(Scene& scene) const;

  ColorScale scale_;
  std::vector<ItemIndex> rows_;
  std::vector<std::int32_t> row_of_item_;
  TrackPlacement placement_;
  Cells cells_;
  EdgeLabels labels_;
};

}  // namespace rankscope
