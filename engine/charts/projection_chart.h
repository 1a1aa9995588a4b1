#pragma once

#include "engine/charts/chart.h"

namespace rankscope {

// Each item as a dot, near the items whose ranks moved alike.
class ProjectionChart final : public Chart {
 public:
  ProjectionChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override;
  glm::vec2 most_zoom() const override { return {64, 64}; }

  std::optional<glm::vec2> item_px(ItemIndex item) const;
  // The items inside the outline that the other filters show. A new lasso replaces the old one.
  std::vector<ItemIndex> lasso(std::span<const glm::vec2> outline_px) const;
  void draw_lasso(Scene& scene, std::vector<glm::vec2> outline_px) const;

 private:
  void draw_dots(Scene& scene, std::vector<Paint> paints, float radius_px) const;
  void draw_strong_dot(Scene& scene, ItemIndex item) const;

  Dots dots_;
};

}  // namespace rankscope
