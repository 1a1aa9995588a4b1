#pragma once

#include "engine/charts/parts/step_chart.h"

namespace rankscope {

// À Table!'s Viz-Rank: the line chart of one of the table's columns. TableOptions::lines must be set.
class LinesChart final : public StepChart {
 public:
  LinesChart(Model& model, Typesetter& type, const ChartSpec& spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  // The vertical cursor, with the strong and selected items' figures.
  void draw_inspector(Scene& scene, StepIndex step) const override;
  // Names alone: a click on the plot belongs to the step.
  std::optional<Hit> pick(glm::vec2 point_px) const override;

 private:
  Color line_color(ItemIndex item) const;

  std::shared_ptr<const ItemColors> table_colors_;
  ItemIndex clicked_ = view().table.lines->item;
  bool is_by_rank_ = view().table.lines_measure == Measure::rank;
  std::vector<ItemIndex> strong_;  // the clicked item last
  std::vector<ItemIndex> faint_;
};

}  // namespace rankscope
