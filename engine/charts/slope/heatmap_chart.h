#pragma once

#include "engine/charts/parts/step_chart.h"
#include "engine/charts/slope/heatmap_rows.h"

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

  const std::vector<ItemIndex>& rows() const { return rows_->items; }

 private:
  // Between two heights, as the first and the one past the last.
  std::pair<std::size_t, std::size_t> rows_within(float top_px, float bottom_px) const;
  void label_rows(const EdgeLabels::Widths& widths);
  std::optional<float> row_y_px(ItemIndex item) const;
  void draw_row_outline(Scene& scene, ItemIndex item) const;
  void draw_figures(Scene& scene) const;

  ColorScale scale_;
  std::shared_ptr<const HeatmapRows> rows_;
  Cells cells_;
};

}  // namespace rankscope
