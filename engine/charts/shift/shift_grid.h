#pragma once

#include "engine/model/change/shift.h"
#include "engine/scene/rect.h"

namespace rankscope {

// A square histogram of mid-rank against mid-rank on logarithmic axes, with the best at the top left. One more column
// on the right and one more row at the foot, set a little apart, hold the items that a list lacks.
class ShiftGrid {
 public:
  ShiftGrid(const Shift& shift, const ItemSet& is_selected, glm::vec2 corner_px, float side_px);

  // The number of the last column and row, which are those set apart.
  int outside() const { return bins_; }
  float cell_px() const { return cell_px_; }
  float worst_rank() const { return worst_rank_; }
  // Without and with the parts set apart.
  Rect inner() const;
  Rect whole() const {
    return {corner_px_.x, corner_px_.y, rect_of({bins_, bins_}).right, rect_of({bins_, bins_}).bottom};
  }
  // From the corner, along either axis.
  float offset_px(double rank) const;

  glm::ivec2 cell_of(const ShiftRow& row) const { return {bin_of(row.from.mid_rank), bin_of(row.to.mid_rank)}; }
  Rect rect_of(glm::ivec2 cell) const;
  // The one that has items and is nearest, within a cell's width.
  std::optional<glm::ivec2> cell_at(glm::vec2 point_px) const;

  struct Cell {
    std::uint32_t items = 0;
    std::uint32_t selected = 0;
    const ShiftRow* foremost = nullptr;  // of the selected, the one that contributes most
  };
  const Cell& at(glm::ivec2 cell) const { return cells_[index_of(cell)]; }
  std::uint32_t most_items() const { return most_items_; }

 private:
  std::size_t index_of(glm::ivec2 cell) const { return static_cast<std::size_t>(cell.y) * (bins_ + 1) + cell.x; }
  int bin_of(float rank) const;

  glm::vec2 corner_px_;
  int bins_;
  float cell_px_;
  float worst_rank_ = 2;
  std::uint32_t most_items_ = 1;
  std::vector<Cell> cells_;
};

}  // namespace rankscope
