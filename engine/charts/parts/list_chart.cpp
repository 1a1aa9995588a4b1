#include "engine/charts/parts/list_chart.h"

#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/style/marks.h"

namespace rankscope {

void ListChart::spread_rows(float tallest_px) {
  row_px_ = std::min(tallest_px, plot_.height() / static_cast<float>(std::max<std::size_t>(1, row_items_.size())));
  if (!row_items_.empty()) plot_.bottom = row_rect(row_items_.size() - 1).bottom;
}

Rect ListChart::row_rect(std::size_t row) const {
  const float top = plot_.top + row_px_ * static_cast<float>(row);
  return {plot_.left, top, plot_.right, top + row_px_};
}

float ListChart::names_width_px(float most_share) const {
  float widest = 0;
  for (const ItemIndex item : row_items_)
    widest = std::max(widest, type_.width_px(dataset_.label_of(item), fonts::strong_label));
  return std::min(widest + spacing::tick_gutter, most_share * plot_.width());
}

void ListChart::draw_row_ground(Scene& scene, std::size_t row) const {
  if (view().is_highlighted(row_items_[row])) {
    scene.add(Box{row_rect(row), theme_.accent.faded(opacity::selection)});
  } else if (row % 2 == 1) {
    scene.add(Box{row_rect(row), theme_.panel});
  }
}

void ListChart::draw_row_name(Scene& scene, std::size_t row, float left_px, float room_px) const {
  const ItemIndex item = row_items_[row];
  const About about(scene, {item, row_step_});
  scene.add(fitted_text(type_, dataset_.label_of(item), room_px - spacing::tick_gap,
                        {left_px, row_rect(row).centre().y},
                        view().is_highlighted(item) ? fonts::strong_label : fonts::label, theme_.ink));
}

void ListChart::draw_heading(Scene& scene, const std::string& text, const Rect& over) const {
  scene.add(fitted_text(type_, text, over.width(), {over.left, over.top - 1.45F * heading_px}, fonts::strong_small,
                        theme_.ink));
}

void ListChart::draw_hovered(Scene& scene, const Hit& hit) const {
  const auto row = std::ranges::find(row_items_, hit.item);
  scene.clip_to(plot_);
  if (row != row_items_.end()) scene.add(Box{row_rect(row - row_items_.begin()), theme_.hover, 2, strokes::outline});
}

std::optional<Hit> ListChart::pick(glm::vec2 point_px) const {
  const std::vector<ItemIndex> items = items_between(point_px.y, point_px.y);
  return plot_.contains(point_px) && !items.empty() ? std::optional(Hit{items.front(), row_step_}) : std::nullopt;
}

std::vector<ItemIndex> ListChart::items_between(float from_y_px, float to_y_px) const {
  const auto is_reached = [&](std::uint32_t row) {
    return row_rect(row).bottom > std::min(from_y_px, to_y_px) && row_rect(row).top <= std::max(from_y_px, to_y_px);
  };
  return picked(row_items_, filtered(index_list(row_items_.size()), is_reached));
}

std::string as_sentence(const std::string& cause) { return cause.empty() ? cause : capitalised(cause) + '.'; }

}  // namespace rankscope
