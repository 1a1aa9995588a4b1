#pragma once

#include "engine/charts/parts/chart.h"
#include "engine/model/cluster_portraits.h"

namespace rankscope {

// Each item as a dot, near the items whose ranks moved alike.
class ProjectionChart final : public Chart {
 public:
  ProjectionChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override { return pick(point_px, false); }
  // To add to a lasso, a dot outside it can be picked; one that another filter hides still cannot.
  std::optional<Hit> pick(glm::vec2 point_px, bool looks_past_lasso) const;
  glm::vec2 most_zoom() const override { return {64, 64}; }

  std::optional<glm::vec2> item_px(ItemIndex item) const;
  // The items inside the outline, shown or not: pick_items leaves out the hidden ones.
  std::vector<ItemIndex> lasso(std::span<const glm::vec2> outline_px) const;
  // Null until the projection is finished.
  const ClusterPortrait* cluster_of(ItemIndex item) const;
  // The cluster whose small picture lies here.
  const ClusterPortrait* pick_portrait(glm::vec2 point_px) const;
  void draw_lit(Scene& scene, std::span<const ItemIndex> items) const;
  void draw_lasso(Scene& scene, std::vector<glm::vec2> outline_px) const;

 private:
  struct Card {
    const ClusterPortrait* portrait;
    Rect rect;
  };

  bool is_in_view(ItemIndex item) const { return plot_.contains(item_px(item).value_or(glm::vec2(-1e9F))); }
  std::vector<Paint> dot_paints() const;
  void place_cards();
  void draw_cards(Scene& scene, LabelSpace& space) const;
  void draw_names(Scene& scene, LabelSpace& space) const;
  void draw_dots(Scene& scene, std::vector<Paint> paints, float radius_px) const;
  void draw_strong_dot(Scene& scene, ItemIndex item) const;

  Dots dots_;
  std::vector<ItemIndex> named_;  // all the shown items in view, if they are few enough to name
  std::shared_ptr<const std::vector<ClusterPortrait>> portraits_;
  std::vector<Card> cards_;
};

}  // namespace rankscope
