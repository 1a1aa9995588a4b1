#pragma once

#include "engine/charts/parts/chart.h"
#include "engine/model/cluster_portraits.h"

namespace rankscope {

// Each item as a dot, near the items with similar histories. projection_labels.cpp writes on it.
class ProjectionChart final : public Chart {
 public:
  static constexpr float most_magnified = 64;  // by then even the dots of a crowd lie apart

  struct NamedGroup {
    std::string name;
    std::span<const ItemIndex> members;
  };

  ProjectionChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override { return pick(point_px, false); }
  // To add to a lasso, a dot outside it can be picked; one that another filter hides still cannot.
  std::optional<Hit> pick(glm::vec2 point_px, bool looks_past_lasso) const;
  glm::vec2 most_zoom() const override { return glm::vec2(most_magnified); }

  std::optional<glm::vec2> item_px(ItemIndex item) const;
  // The items inside the outline, shown or not: pick_items leaves out the hidden ones.
  std::vector<ItemIndex> lasso(std::span<const glm::vec2> outline_px) const;
  // Null until the projection is finished.
  const ClusterPortrait* cluster_of(ItemIndex item) const;
  // The item's pattern if the colours show patterns, and otherwise its cluster. It may be empty.
  std::span<const ItemIndex> group_of(ItemIndex item) const;
  // The pattern whose name lies here, or the cluster whose small picture does.
  std::optional<NamedGroup> pick_label(glm::vec2 point_px) const;
  void draw_lit(Scene& scene, std::span<const ItemIndex> items) const;
  void draw_lasso(Scene& scene, std::vector<glm::vec2> outline_px) const;

 private:
  struct Card {
    const ClusterPortrait* portrait;
    Rect rect;
  };

  struct Region {
    std::span<const ItemIndex> members;
    std::string title;
    Color color;
    std::vector<std::string> lines;
    Rect rect;
  };

  bool is_in_view(ItemIndex item) const { return plot_.contains(item_px(item).value_or(glm::vec2(-1e9F))); }
  Paints dot_paints() const;
  std::string note() const;
  void choose_named();
  void place_cards();
  void place_regions();
  Font region_font() const { return {plot_.width() > spacing::roomy_width ? 12.5F : 10.5F, 700}; }
  void draw_regions(Scene& scene, LabelSpace& space) const;
  void draw_cards(Scene& scene, LabelSpace& space) const;
  void draw_names(Scene& scene, LabelSpace& space) const;
  void draw_dots(Scene& scene, Paints paints, float radius_px, float opacity = 1) const;
  void draw_strong_dot(Scene& scene, ItemIndex item) const;

  Dots dots_;
  std::vector<ItemIndex> named_;
  bool names_all_ = false;  // of the shown items in view
  std::vector<Region> regions_;
  std::shared_ptr<const std::vector<ClusterPortrait>> portraits_;
  std::vector<Card> cards_;
};

}  // namespace rankscope
