#pragma once

#include "engine/charts/parts/tooltip.h"
#include "engine/charts/shift/shift_grid.h"

namespace rankscope {

// Two lists against each other, beside the items that make them differ: the allotaxonograph of Dodds and others (2023).
// shift_chart.cpp lays it out and answers hit tests; shift_histogram.cpp and shift_bars.cpp draw its two halves.
class ShiftChart final : public Chart {
 public:
  struct Bar {
    const ShiftRow* row = nullptr;
    Rect line;  // across both sides
  };

  ShiftChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override;
  std::optional<Group> pick_group(glm::vec2 point_px) const override;
  void draw_group(Scene& scene, const Group& group) const override;

  const ShiftGrid& grid() const { return *grid_; }
  const std::vector<Bar>& bars() const { return bars_; }

 private:
  static constexpr float heading_px = 24;  // above both halves
  static constexpr float footing_px = 38;

  void lay_out(const Rect& room);
  void choose_bars();
  // Two items in a cell should not look like a crowd.
  std::uint32_t darkest_count() const { return std::max(10U, grid_->most_items()); }
  Legend count_legend(std::uint32_t most_items) const;
  std::string note() const;
  // Why there is nothing to draw, or no text.
  std::string excuse() const;
  const ShiftRow* row_of(ItemIndex item) const;
  // "in 1968", or "by QS"
  std::string where(const ShiftSide& side) const;
  std::string ranks_of(const ShiftRow& row) const;
  Color side_color(int direction) const;
  // From pale for one item to dark for the most.
  Ramp count_ramp(Color color) const;

  void draw_axes(Scene& scene, LabelSpace& space) const;
  void draw_cells(Scene& scene, LabelSpace& space) const;
  void draw_region_names(Scene& scene, LabelSpace& space) const;
  // The cells at the histogram's outline and those of the bars, by the contributions of their foremost items.
  std::vector<glm::ivec2> edge_cells() const;
  bool draw_cell_name(Scene& scene, LabelSpace& space, glm::ivec2 cell) const;
  void draw_names(Scene& scene, LabelSpace& space) const;
  void draw_bars(Scene& scene) const;
  void draw_bar_scale(Scene& scene, float px_per_share) const;

  const ShiftKey key_;
  const std::shared_ptr<const Shift> shift_;
  ItemSet is_selected_;
  std::optional<ShiftGrid> grid_;
  Rect bars_room_;
  std::vector<Bar> bars_;
};

}  // namespace rankscope
