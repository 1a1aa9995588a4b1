#include "engine/charts/projection_chart.h"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace rankscope {
namespace {

// Counts the edges that a ray to the right crosses.
bool is_inside(std::span<const glm::vec2> outline, glm::vec2 point) {
  bool inside = false;
  for (std::size_t index = 0; index < outline.size(); ++index) {
    const glm::vec2 from = outline[index];
    const glm::vec2 to = outline[(index + 1) % outline.size()];
    if ((from.y > point.y) != (to.y > point.y) &&
        point.x < std::lerp(from.x, to.x, (point.y - from.y) / (to.y - from.y))) {
      inside = !inside;
    }
  }
  return inside;
}

}  // namespace

ProjectionChart::ProjectionChart(Model& model, Typesetter& type, ChartSpec spec) : Chart(model, type, std::move(spec)) {
  // In a panel, the chart beside it has the same legend.
  const bool has_legend = !spec_.is_panel || view().view != View::gap;
  set_plot(lay_out_frame("Similar histories", has_legend ? colors_->legend : Legend()), 0, -6, 0, 0);
  if (!spec_.projection) return;

  glm::vec2 low(std::numeric_limits<float>::infinity());
  glm::vec2 high = -low;
  for (const glm::vec2 point : *spec_.projection) {
    if (std::isnan(point.x)) continue;
    low = glm::min(low, point);
    high = glm::max(high, point);
  }
  const Zoom& zoom = view().projection_zoom;
  const auto magnification = static_cast<float>(1 / zoom.x.length());
  const float area_each =
      plot_.width() * plot_.height() * magnification / std::max<float>(1, summary_->best_first.size());
  dots_ = {.points = spec_.projection, .radius_px = std::clamp(0.24F * std::sqrt(area_each), 1.0F, 6.0F)};
  const glm::vec2 fit = glm::max(plot_.size() - 20.0F, 1.0F) / glm::max(high - low, 1e-9F);
  dots_.px_per_unit = (high == low ? 1 : std::min(fit.x, fit.y)) * magnification;
  const glm::vec2 centre =
      plot_.corner() + (0.5F - glm::vec2(zoom.x.begin, zoom.y.begin)) * plot_.size() * magnification;
  dots_.origin_px = centre - (low + high) / 2.0F * dots_.px_per_unit;
}

std::optional<glm::vec2> ProjectionChart::item_px(ItemIndex item) const {
  return dots_.points && !std::isnan((*dots_.points)[item].x) ? std::optional(dots_.at(item)) : std::nullopt;
}

void ProjectionChart::draw_dots(Scene& scene, std::vector<Paint> paints, float radius_px) const {
  std::erase_if(paints, [&](const Paint& paint) { return !item_px(paint.item); });
  if (paints.empty()) return;
  Dots dots = dots_;
  dots.paints = std::move(paints);
  dots.radius_px = radius_px;
  scene.add(std::move(dots));
}

void ProjectionChart::draw_strong_dot(Scene& scene, ItemIndex item) const {
  const std::optional<glm::vec2> centre = item_px(item);
  if (!centre) return;
  const float diameter = 2 * std::max(dots_.radius_px, 3.5F);
  scene.add(Line{{*centre, *centre}, theme_.page, diameter + 6});
  scene.add(Line{{*centre, *centre}, theme_.ink, diameter + 3.5F});
  scene.add(Line{{*centre, *centre}, strong_color_of(item), diameter});
}

void ProjectionChart::draw(Scene& scene) const {
  scene.clip_to(plot_);
  std::vector<Paint> shown = shown_paints();
  const bool is_narrowed = shown.size() < summary_->best_first.size();
  if (is_narrowed) {
    std::vector<Paint> context;
    for (const ItemIndex item : summary_->best_first) context.push_back({item, theme_.context});
    draw_dots(scene, std::move(context), dots_.radius_px);
  }
  for (Paint& paint : shown) paint.color = paint.color.faded(0.88F);
  draw_dots(scene, shown,
            shown.size() * 8 < summary_->best_first.size() ? std::max(2.2F, dots_.radius_px) : dots_.radius_px);
  for (const ItemIndex item : view().highlighted) draw_strong_dot(scene, item);

  LabelSpace space;
  std::vector<ItemIndex> named = view().highlighted;
  std::vector<ItemIndex> in_view;
  for (auto paint = shown.rbegin(); paint != shown.rend(); ++paint) {
    if (plot_.contains(item_px(paint->item).value_or(glm::vec2(-1e9F))) && !view().is_highlighted(paint->item))
      in_view.push_back(paint->item);
  }
  const bool names_all = in_view.size() * 3600.0F < plot_.width() * plot_.height() && in_view.size() <= 200;
  if (names_all) named.insert(named.end(), in_view.begin(), in_view.end());
  std::erase_if(named, [&](ItemIndex item) { return !plot_.contains(item_px(item).value_or(glm::vec2(-1e9F))); });
  for (const ItemIndex item : named) space.reserve(Rect::around(*item_px(item), glm::vec2(dots_.radius_px * 0.7F)));
  for (const ItemIndex item : named) {
    const bool is_strong = view().is_highlighted(item);
    const Font& font = is_strong ? fonts::strong_label : fonts::small;
    const std::string name = type_.fit(dataset_.item_names[item], font, plot_.width() * 0.7F);
    const auto room =
        space.claim_near(*item_px(item), {type_.width_px(name, font) + 4, 17}, plot_, is_strong ? plot_.height() : 0);
    if (room) scene.add(Text{name, room->centre(), font, theme_.ink, Align::centre, theme_.page});
  }
  draw_frame(scene, "Each dot is an item, near those whose ranks moved alike (DTW and t-SNE).");
}

void ProjectionChart::draw_hovered(Scene& scene, const Hit& hit) const {
  scene.clip_to(plot_);
  draw_strong_dot(scene, hit.item);
}

std::optional<Hit> ProjectionChart::pick(glm::vec2 point_px) const {
  if (!dots_.points || !plot_.contains(point_px)) return std::nullopt;
  std::optional<Hit> nearest;
  float least_distance = dots_.radius_px + 6;
  for (const ItemIndex item : selection_->items) {
    const float distance = glm::distance(dots_.at(item), point_px);
    if (!(distance < least_distance)) continue;
    least_distance = distance;
    nearest = Hit{item};
  }
  return nearest;
}

std::vector<ItemIndex> ProjectionChart::lasso(std::span<const glm::vec2> outline_px) const {
  Rect box{1e9F, 1e9F, -1e9F, -1e9F};
  for (const glm::vec2 point : outline_px) {
    box = {std::min(box.left, point.x), std::min(box.top, point.y), std::max(box.right, point.x),
           std::max(box.bottom, point.y)};
  }
  Filters others = view().filters;
  others.lasso.reset();
  std::vector<ItemIndex> inside;
  for (const ItemIndex item : model_.selection(view().ranking, others)->items) {
    const std::optional<glm::vec2> point = item_px(item);
    if (point && box.clipped(plot_).contains(*point) && is_inside(outline_px, *point)) inside.push_back(item);
  }
  return inside;
}

void ProjectionChart::draw_lasso(Scene& scene, std::vector<glm::vec2> outline_px) const {
  if (outline_px.empty()) return;
  scene.clip_to(plot_);
  scene.add(Line{{outline_px.back(), outline_px.front()}, theme_.accent.faded(0.45F), 1});
  scene.add(Line{outline_px, theme_.page, 4});
  scene.add(Line{std::move(outline_px), theme_.accent, 1.8F});
}

}  // namespace rankscope
