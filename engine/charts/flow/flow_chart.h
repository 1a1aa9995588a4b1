#pragma once

#include "engine/charts/flow/flow_layout.h"
#include "engine/charts/parts/step_chart.h"

namespace rankscope {

// Tiers of rank as bands through time, with ribbons for the items that move between them, after RankExplorer (Shi and
// others, 2012). flow_chart.cpp sets it up and answers hit tests, and flow_drawing.cpp draws it.
class FlowChart final : public StepChart {
 public:
  FlowChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Group> pick_group(glm::vec2 point_px) const override;
  void draw_group(Scene& scene, const Group& group) const override;
  std::optional<float> entry_y_px(EntryIndex entry) const override;
  glm::vec2 most_zoom() const override { return {most_time_zoom(), 1}; }

  const FlowKey& key() const { return key_; }
  const FlowLayout& layout() const { return *layout_; }
  // Its path through the ribbons: a line for each unbroken stay in the list.
  std::vector<std::vector<glm::vec2>> thread_of(ItemIndex item) const;

 private:
  void set_periods(StepIndex length);
  void group_until_clear();
  bool has_selection() const { return selected_ != flow_; }
  // A bar is a move from anywhere.
  std::optional<TierChange> move_at(glm::vec2 point_px) const;
  Tooltip describe_move(const TierChange& move, std::span<const ItemIndex> items) const;
  std::string tier_label(std::uint32_t tier) const;
  std::string period_label(std::uint32_t period) const;
  // Within its bar, for an entry that the field has.
  float rank_y_px(EntryIndex entry) const;

  Legend legend() const;
  std::string note() const;
  Color move_color(const TierChange& move) const;
  // Where the selected items lie among the others of a bar, from 0 at its top to 1 at its foot.
  float selection_depth(std::uint32_t period, std::uint32_t tier) const;
  void draw_ribbons(Scene& scene) const;
  void draw_bars(Scene& scene) const;
  void draw_tier_labels(Scene& scene, bool is_left) const;
  void draw_threads(Scene& scene, std::span<const ItemIndex> items, Color color) const;

  FlowKey key_;  // of the whole field, which the selection is a part of
  const std::uint32_t worst_rank_;
  StepIndex period_length_ = 1;
  float side_px_ = 0;  // the room of the tiers' names, on either side
  std::shared_ptr<const Flow> flow_;
  std::shared_ptr<const Flow> selected_;
  std::optional<FlowLayout> layout_;
};

}  // namespace rankscope
