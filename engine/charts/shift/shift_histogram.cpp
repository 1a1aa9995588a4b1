#include <fmt/format.h>

#include "engine/charts/shift/shift_chart.h"
#include "engine/style/numbers.h"

namespace rankscope {

void ShiftChart::draw_axes(Scene& scene, LabelSpace& space) const {
  const Rect inner = grid_->inner();
  const Rect whole = grid_->whole();
  const Rect last = grid_->rect_of(glm::ivec2(grid_->outside()));
  const auto label = [&](const std::string& text, glm::vec2 anchor_px, Align align) {
    const Text tick{text, anchor_px, fonts::tick, theme_.muted, align};
    if (space.claim(type_.bounds(tick).grown(3, 0))) scene.add(tick);
  };
  scene.add(Box{{last.left, inner.top, last.right, inner.bottom}, theme_.grid});
  scene.add(Box{{inner.left, last.top, inner.right, last.bottom}, theme_.grid});
  label("out", {last.centre().x, whole.bottom + 11}, Align::centre);
  label("out", {whole.left - spacing::tick_gap, last.centre().y}, Align::right);
  for (const double rank : log_rank_ticks(1, grid_->worst_rank(), inner.width() / 52)) {
    const glm::vec2 at = inner.corner() + grid_->offset_px(rank);
    scene.add(Box{vertical_rule(at.x, inner.top, inner.bottom), theme_.grid});
    scene.add(Box{horizontal_rule(at.y, inner.left, inner.right), theme_.grid});
    label(format_count(rank), {at.x, whole.bottom + 11}, Align::centre);
    label(format_count(rank), {whole.left - spacing::tick_gap, at.y}, Align::right);
  }
  const std::string what = view().filters.where.empty() ? "Rank " : "Place among those shown, ";
  scene.add(Box{inner, theme_.rule, 0, 1});
  scene.add(Line{{inner.corner(), inner.corner() + inner.size()}, theme_.rule, 1});
  scene.add(fitted_text(type_, "↓ " + what + where(key_.to), whole.width(), {whole.left, whole.top - 12},
                        fonts::strong_label, theme_.ink));
  scene.add(fitted_text(type_, what + where(key_.from) + " →", whole.width(), {inner.centre().x, whole.bottom + 29},
                        fonts::strong_label, theme_.ink, Align::centre));
}

void ShiftChart::draw_cells(Scene& scene, LabelSpace& space) const {
  const std::array ramps = {count_ramp(side_color(-1)), count_ramp(side_color(0)), count_ramp(side_color(1))};
  const double log_most = std::log(darkest_count());
  for (int y = 0; y <= grid_->outside(); ++y) {
    for (int x = 0; x <= grid_->outside(); ++x) {
      const ShiftGrid::Cell& cell = grid_->at({x, y});
      if (cell.items == 0) continue;
      const Ramp& ramp = ramps[1 + (x > y) - (x < y)];
      const Color color =
          cell.selected == 0 ? theme_.context : ramp.at(static_cast<float>(std::log(cell.selected) / log_most));
      scene.add(Box{grid_->rect_of({x, y}).grown(-0.4F, -0.4F), color, 1});
      space.reserve(grid_->rect_of({x, y}).grown(-2, -2));
    }
  }
}

// Each goes into the empty corner of its region, or the nearest place to it that has no cell.
void ShiftChart::draw_region_names(Scene& scene, LabelSpace& space) const {
  const Rect inner = grid_->inner();
  if (inner.width() < 220) return;  // the words would cover the cells
  const auto name = [&](const std::string& words, const Font& font, glm::vec2 corner_px, int direction) {
    const std::string text = type_.fit(words, font, 0.48F * inner.width());
    const auto room =
        space.claim_near(corner_px, {type_.width_px(text, font) + spacing::name_padding, font.size_px + 5},
                         inner.grown(-3, -3), inner.height() / 3);
    if (room) scene.add(Text{text, room->centre(), font, side_color(direction), Align::centre, theme_.page});
  };
  const glm::vec2 top_right(inner.right, inner.top);
  const glm::vec2 bottom_left(inner.left, inner.bottom);
  name("Higher " + where(key_.to), fonts::panel_title, top_right, 1);
  name("Higher " + where(key_.from), fonts::panel_title, bottom_left, -1);
  if (shift_->entered > 0)
    name(fmt::format("{} only {} →", format_count(shift_->entered), where(key_.to)), fonts::small, top_right, 1);
  if (shift_->left > 0)
    name(fmt::format("↓ {} only {}", format_count(shift_->left), where(key_.from)), fonts::small, bottom_left, -1);
}

// At each distance along the diagonal, the outermost cell on either side; and the best of those set apart.
std::vector<glm::ivec2> ShiftChart::edge_cells() const {
  const int outside = grid_->outside();
  const auto is_named = [&](glm::ivec2 cell) { return grid_->at(cell).foremost != nullptr; };
  std::vector<glm::ivec2> cells;
  for (const bool is_mirrored : {false, true}) {
    const auto cell_at = [&](int x, int y) { return is_mirrored ? glm::ivec2(y, x) : glm::ivec2(x, y); };
    for (int sum = 0; sum <= 2 * (outside - 1); ++sum) {
      int x = std::min(sum, outside - 1);
      while (2 * x >= sum && !is_named(cell_at(x, sum - x))) --x;
      if (2 * x >= sum) cells.push_back(cell_at(x, sum - x));
    }
    for (int y = 0; y < outside; ++y) {
      if (is_named(cell_at(outside, y))) cells.push_back(cell_at(outside, y));
    }
  }
  for (const Bar& bar : bars_) {
    if (is_named(grid_->cell_of(*bar.row))) cells.push_back(grid_->cell_of(*bar.row));
  }
  std::ranges::stable_sort(cells, {}, [&](glm::ivec2 cell) { return grid_->at(cell).foremost; });
  return cells;
}

// Beside its cell, and away from the diagonal if there is room.
bool ShiftChart::draw_cell_name(Scene& scene, LabelSpace& space, glm::ivec2 cell) const {
  constexpr Font font{11, 500};
  const ItemIndex item = grid_->at(cell).foremost->item;
  if (space.is_named(item)) return false;
  const About about(scene, {item});
  const Rect inner = grid_->inner();
  const std::string name = type_.fit(dataset_.label_of(item), font, inner.width() / 3.5F);
  const glm::vec2 half(type_.width_px(name, font) / 2 + 2, 6.5F);
  const float away = cell.x >= cell.y ? 1 : -1;
  for (const glm::vec2 side : {glm::vec2(away, 0), {0, -away}, {-away, 0}, {0, away}}) {
    const Rect room = Rect::around(grid_->rect_of(cell).centre() + side * (half + grid_->cell_px() / 2), half);
    // In the gap before the parts set apart, a name could belong to a cell on either side.
    const bool is_apart = std::max(cell.x, cell.y) == grid_->outside();
    const bool fits = is_apart ? grid_->whole().contains(room) &&
                                     space.is_free({room.left, room.top - (cell.y > cell.x ? grid_->cell_px() : 0),
                                                    room.right, room.bottom})
                               : inner.grown(1, 1).contains(room);
    if (!fits || !space.claim(room, item)) continue;
    scene.add(Text{name, room.centre(), font, theme_.ink, Align::centre, theme_.page});
    return true;
  }
  return false;
}

void ShiftChart::draw_names(Scene& scene, LabelSpace& space) const {
  constexpr std::size_t named_before_regions = 12;  // these matter most, so they choose their places first
  const Rect whole = grid_->whole();
  scene.clip_to(whole.grown(3, 3));
  for (const ItemIndex item : view().highlighted) {
    const ShiftRow* const row = row_of(item);
    if (row == nullptr) continue;
    const Rect cell = grid_->rect_of(grid_->cell_of(*row));
    scene.add(Box{cell.grown(1.5F, 1.5F), theme_.ink, 2, 1.8F});
    draw_callout(scene, space, item, cell.centre(), true);
  }
  auto budget = static_cast<int>(whole.width() * whole.height() / 6'000);
  const auto name_cells = [&](std::span<const glm::ivec2> cells) {
    for (const glm::ivec2 cell : cells) budget -= budget > 0 && draw_cell_name(scene, space, cell) ? 1 : 0;
  };
  const std::vector<glm::ivec2> cells = edge_cells();
  name_cells(std::span(cells).first(std::min(named_before_regions, cells.size())));
  draw_region_names(scene, space);
  name_cells(cells);
}

}  // namespace rankscope
