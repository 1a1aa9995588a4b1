#pragma once

#include "engine/charts/parts/chart.h"

namespace rankscope {

// A chart whose plot is a list with a named row for each of some items.
class ListChart : public Chart {
 public:
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override;

  // The items of the rows that reach into this stretch.
  std::vector<ItemIndex> items_between(float from_y_px, float to_y_px) const;
  std::size_t rows_in_view() const { return row_items_.size(); }
  // The greatest ViewState::first_row, which is 0 unless the list scrolls.
  virtual double last_first_row() const { return 0; }
  // The first row that a press here asks for, in a chart that has a map of its whole list.
  virtual std::optional<double> row_on_map(glm::vec2 /*point_px*/) const { return std::nullopt; }

 protected:
  using Chart::Chart;

  static constexpr float least_row_px = 16;  // a name, and no air
  static constexpr float heading_px = 22;

  std::size_t rows_that_fit() const { return std::max(1.0F, std::floor(plot_.height() / least_row_px)); }
  // `row_items_` must be set. They fill the plot, unless they would be taller than `tallest_px`.
  void spread_rows(float tallest_px);
  Rect row_rect(std::size_t row) const;
  // For the rows' names, but no more than this share of the plot.
  float names_width_px(float most_share) const;
  // Its stripe, or the tint of a highlight.
  void draw_row_ground(Scene& scene, std::size_t row) const;
  void draw_row_name(Scene& scene, std::size_t row, float left_px, float room_px) const;
  void draw_heading(Scene& scene, const std::string& text, const Rect& over) const;

  std::vector<ItemIndex> row_items_;
  std::optional<StepIndex> row_step_;  // the one that the rows are about
  float row_px_ = least_row_px;
};

// The first `most` of `ordered`, in which those of `wanted` that come later take the places of the last others.
template <typename Value, typename IsWanted>
std::vector<Value> first_with_wanted(std::span<const Value> ordered, std::size_t most, const IsWanted& is_wanted) {
  std::size_t others = most - std::min<std::size_t>(most, std::ranges::count_if(ordered, is_wanted));
  std::vector<Value> kept;
  for (const Value& value : ordered) {
    if (kept.size() == most) break;
    if (!is_wanted(value) && others == 0) continue;
    others -= is_wanted(value) ? 0 : 1;
    kept.push_back(value);
  }
  return kept;
}

// From the cause that a command would give: "The tests need…".
std::string as_sentence(const std::string& cause);

}  // namespace rankscope
