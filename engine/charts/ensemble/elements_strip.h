#pragma once

#include "engine/charts/ensemble/distribution.h"
#include "engine/charts/parts/step_chart.h"

namespace rankscope {

// RankBrushers' detail view: one item's rank under each metric, as lines over violins.
class ElementsStrip {
 public:
  // Names go to the right of `plot`, up to `right_px`. There is a violin at the step of each distribution.
  ElementsStrip(Model& model, const ViewState& view, ItemIndex item, const TimeAxis& time,
                std::span<const Distribution> distributions, const Rect& plot, float right_px);

  void draw(Scene& scene, Typesetter& type, const Theme& theme) const;
  std::optional<Group> pick(glm::vec2 point_px) const;

 private:
  float y_px(double rank) const;
  glm::vec2 place(std::size_t slot, EntryIndex entry) const;
  // The metrics that there is room to name, those farthest from the mean first.
  std::vector<std::size_t> named_slots() const;
  void draw_violin(Scene& scene, EntryIndex entry, float half_width_px, const Theme& theme) const;
  void draw_line(Scene& scene, const std::function<double(EntryIndex)>& rank_of, Color color, float width_px) const;
  // Where a metric's line stops, or leaves the plot.
  glm::vec2 visible_end(std::size_t slot) const;
  void draw_names(Scene& scene, std::vector<std::size_t> slots, Typesetter& type, const Theme& theme) const;

  const Dataset& dataset_;
  std::shared_ptr<const Ranking> ranking_;
  std::vector<ActiveMetric> metrics_;
  ItemIndex item_;
  const TimeAxis& time_;
  std::span<const Distribution> distributions_;
  Rect plot_;
  float right_px_;
  double worst_rank_ = 2;
  std::vector<EntryIndex> entries_;  // the item's ranked ones
};

}  // namespace rankscope
