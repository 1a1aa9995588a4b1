#pragma once

#include "engine/charts/parts/step_chart.h"
#include "engine/charts/slope/color_scale.h"

namespace rankscope {

// One straight line for each item, from its first rank to its last, coloured by its true rank along the way
// (Wang et al., "Colorslope: a balanced visualization of overview and details on ranks over time").
class ColorslopeChart final : public StepChart {
 public:
  ColorslopeChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override;
  glm::vec2 most_zoom() const override;

  // On the item's straight line. entry_y_px() is on its true curve, which is what the vertical axis measures.
  glm::vec2 slope_point_px(EntryIndex entry) const;

 private:
  Sampled sample_in_view(const std::shared_ptr<const Selection>& among, StepIndex step, float pitch_px) const override;
  bool is_chosen(ItemIndex item) const { return scale_.items->chosen->is_shown[item]; }
  // The chosen items that a callout might name, best first.
  std::vector<ItemIndex> items_to_name() const;
  void label_edge(EdgeLabels::Side side, const EdgeLabels::Widths& widths);
  Strands strands_of(const std::shared_ptr<const Selection>& items, bool is_context) const;
  void draw_strong_slope(Scene& scene, ItemIndex item) const;
  // Dots where an item starts late or ends early.
  void draw_loose_ends(Scene& scene) const;
  bool draw_start_callout(Scene& scene, LabelSpace& space, ItemIndex item, bool must_fit) const;
  // Pales the crowd, and draws over it the items that stand out in their period.
  void stress_in_crowd(Scene& scene, Scene& text_layer, LabelSpace& space) const;
  std::string note() const;

  ColorScale scale_;
  float line_width_px_ = 1;
  bool lines_are_crisp_ = true;
};

}  // namespace rankscope
