#include "engine/charts/shift/shift_grid.h"

#include <glm/geometric.hpp>

namespace rankscope {
namespace {

constexpr float usual_cell_px = 12;  // large enough to point at
constexpr float gap_in_cells = 1;    // before the parts set apart

}  // namespace

ShiftGrid::ShiftGrid(const Shift& shift, const ItemSet& is_selected, glm::vec2 corner_px, float side_px)
    : corner_px_(corner_px),
      bins_(std::clamp(static_cast<int>(side_px / usual_cell_px), 8, 64)),
      cell_px_(side_px / (static_cast<float>(bins_) + 1 + gap_in_cells)),
      cells_(index_of({bins_, bins_}) + 1) {
  for (const ShiftRow& row : shift.rows) worst_rank_ = std::max({worst_rank_, row.from.mid_rank, row.to.mid_rank});
  for (const ShiftRow& row : shift.rows) {
    Cell& cell = cells_[index_of(cell_of(row))];
    most_items_ = std::max(most_items_, ++cell.items);
    if (is_selected[row.item] && cell.selected++ == 0) cell.foremost = &row;
  }
}

Rect ShiftGrid::inner() const {
  const glm::vec2 end = corner_px_ + cell_px_ * static_cast<float>(bins_);
  return {corner_px_.x, corner_px_.y, end.x, end.y};
}

float ShiftGrid::offset_px(double rank) const {
  return cell_px_ * static_cast<float>(0.5 + (bins_ - 1) * std::log(rank) / std::log(worst_rank_));
}

int ShiftGrid::bin_of(float rank) const {
  return rank == 0 ? bins_ : std::min(bins_ - 1, static_cast<int>(offset_px(rank) / cell_px_));
}

Rect ShiftGrid::rect_of(glm::ivec2 cell) const {
  const glm::vec2 gap(cell.x == bins_ ? gap_in_cells : 0, cell.y == bins_ ? gap_in_cells : 0);
  return Rect::around(corner_px_ + cell_px_ * (glm::vec2(cell) + gap + 0.5F), glm::vec2(cell_px_ / 2));
}

std::optional<glm::ivec2> ShiftGrid::cell_at(glm::vec2 point_px) const {
  std::optional<glm::ivec2> nearest;
  float least_px = cell_px_;
  for (int y = 0; y <= bins_; ++y) {
    for (int x = 0; x <= bins_; ++x) {
      const float distance = glm::distance(rect_of({x, y}).centre(), point_px);
      if (at({x, y}).items == 0 || distance >= least_px) continue;
      least_px = distance;
      nearest = {x, y};
    }
  }
  return nearest;
}

}  // namespace rankscope
