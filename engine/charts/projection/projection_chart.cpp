#include "engine/charts/projection/projection_chart.h"

#include <fmt/format.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "engine/model/lookup/layout_index.h"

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
  const Legend by_moment{.title = "Rank now", .ramp = theme_.rank, .ticks = {{"first", 0}, {"last", 1}}};
  const bool has_no_legend = spec_.shares_legend || (spec_.is_panel && colors_->patterns);
  const Legend& legend = spec_.motion.playhead ? by_moment : colors_->legend;
  set_plot(lay_out_frame("Similar histories", has_no_legend ? Legend() : legend), 0, -6, 0, 0);
  if (!spec_.projection) return;

  const Rect bounds = layout_bounds_of(model, spec_.projection);
  const glm::vec2 low = bounds.corner();
  const glm::vec2 high(bounds.right, bounds.bottom);
  const Zoom& zoom = view().projection_zoom;
  const auto magnification = static_cast<float>(1 / zoom.x.length());
  const float area_each =
      plot_.width() * plot_.height() * magnification / std::max<float>(1, summary_->best_first.size());
  dots_ = {.points = {spec_.projection, &spec_.projection->points},
           .radius_px = std::clamp(0.24F * std::sqrt(area_each), 1.0F, 6.0F)};
  const glm::vec2 fit = glm::max(plot_.size() - 20.0F, 1.0F) / glm::max(high - low, 1e-9F);
  dots_.px_per_unit = (high == low ? 1 : std::min(fit.x, fit.y)) * magnification;
  const glm::vec2 centre =
      plot_.corner() + (0.5F - glm::vec2(zoom.x.begin, zoom.y.begin)) * plot_.size() * magnification;
  dots_.origin_px = centre - (low + high) / 2.0F * dots_.px_per_unit;

  choose_named();
  const bool is_finished = !spec_.projection->clusters.empty();
  if (colors_->patterns) {
    if (is_finished && !spec_.motion.playhead && !(names_all_ && spec_.is_panel)) place_regions();
    return;
  }
  portraits_ = portraits_of(model, view().ranking, spec_.projection);
  if (!names_all_ || named_.empty()) place_cards();
}

const ClusterPortrait* ProjectionChart::cluster_of(ItemIndex item) const {
  const bool is_known = portraits_ && !portraits_->empty() && spec_.projection->clusters[item] > 0;
  return is_known ? &(*portraits_)[spec_.projection->clusters[item] - 1] : nullptr;
}

std::span<const ItemIndex> ProjectionChart::group_of(ItemIndex item) const {
  if (colors_->patterns) {
    const Pattern* const pattern = colors_->patterns->of_item(item);
    return pattern != nullptr ? pattern->members : std::span<const ItemIndex>();
  }
  const ClusterPortrait* const cluster = cluster_of(item);
  return cluster != nullptr ? cluster->members : std::span<const ItemIndex>();
}

std::optional<ProjectionChart::NamedGroup> ProjectionChart::pick_label(glm::vec2 point_px) const {
  for (const Region& region : regions_) {
    if (region.rect.contains(point_px)) return NamedGroup{region.title, region.members};
  }
  for (const Card& card : cards_) {
    if (card.rect.contains(point_px)) return NamedGroup{"A cluster", card.portrait->members};
  }
  return std::nullopt;
}

std::string ProjectionChart::note() const {
  const std::string when =
      spec_.motion.playhead ? dataset_.steps[static_cast<StepIndex>(*spec_.motion.playhead)].label + ". " : "";
  if (!cards_.empty()) return when + "Nearby dots are alike (DTW, t-SNE). Boxes: a cluster’s typical path and size.";
  return when + "Each dot is one " + dataset_.item_noun + ", near those with similar histories (DTW and t-SNE)." +
         (colors_->patterns && when.empty() && !spec_.is_panel ? " Its colour is its pattern." : "");
}

void ProjectionChart::draw_lit(Scene& scene, std::span<const ItemIndex> items) const {
  // More would cover the same pixels.
  constexpr std::size_t most_lit = 3000;
  Paints::List paints;
  for (std::size_t index = 0; index < items.size(); index += 1 + items.size() / most_lit) {
    const std::optional<glm::vec2> place = item_px(items[index]);
    if (place && is_shown(items[index]) && !pick_label(*place)) paints.push_back({items[index], theme_.hover});
  }
  scene.clip_to(plot_);
  draw_dots(scene, Paints(std::move(paints)), std::max(1.6F, dots_.radius_px));
}

std::optional<glm::vec2> ProjectionChart::item_px(ItemIndex item) const {
  return dots_.points && !std::isnan((*dots_.points)[item].x) ? std::optional(dots_.at(item)) : std::nullopt;
}

void ProjectionChart::draw_dots(Scene& scene, Paints paints, float radius_px, float opacity) const {
  if (!dots_.points || paints.empty()) return;
  Dots dots = dots_;
  dots.paints = std::move(paints);
  dots.radius_px = radius_px;
  dots.opacity = opacity;
  scene.add(std::move(dots));
}

void ProjectionChart::draw_strong_dot(Scene& scene, ItemIndex item) const {
  const About about(scene, {item});
  const std::optional<glm::vec2> centre = item_px(item);
  if (!centre) return;
  const float diameter = 2 * std::max(dots_.radius_px, 3.5F);
  scene.add(dot_at(*centre, theme_.page, diameter + 6));
  scene.add(dot_at(*centre, theme_.ink, diameter + 3.5F));
  scene.add(dot_at(*centre, strong_color_of(item), diameter));
}

// In a video, the colour is the rank at that moment, and items fade in and out.
Paints ProjectionChart::dot_paints() const {
  if (!spec_.motion.playhead) return shown_paints();
  Paints::List paints = shown_paints().chosen_paints();
  const auto now = static_cast<StepIndex>(*spec_.motion.playhead);
  for (Paint& paint : paints) {
    const auto color_at = [&](StepIndex step) {
      step = std::min(step, dataset_.step_count() - 1);
      const std::optional<EntryIndex> entry = ranked_entry_at(dataset_, *ranking_, paint.item, step);
      return entry ? theme_.rank.at(static_cast<float>(ranking_->level(*entry, step))) : theme_.context;
    };
    paint.color = mix(color_at(now), color_at(now + 1), static_cast<float>(*spec_.motion.playhead - now));
  }
  std::ranges::stable_partition(paints, [](const Paint& paint) { return Theme::is_grey(paint.color); });
  return Paints(std::move(paints));
}

void ProjectionChart::draw(Scene& scene) const {
  scene.clip_to(plot_);
  if (selection_->items.size() < summary_->best_first.size())
    draw_dots(scene, colored_paints_of(model_, view().ranking, colors_).in(theme_.context), dots_.radius_px);
  const bool are_few = selection_->items.size() * 8 < summary_->best_first.size();
  draw_dots(scene, dot_paints(), are_few ? std::max(2.2F, dots_.radius_px) : dots_.radius_px, 0.88F);
  LabelSpace space;
  draw_cards(scene, space);
  draw_regions(scene, space);
  for (const ItemIndex item : view().highlighted) draw_strong_dot(scene, item);
  draw_names(scene, space);
  draw_frame(scene, spec_.is_panel ? note() : fmt::format("Ranked {}. {}", ranked_how(), note()));
}

void ProjectionChart::draw_hovered(Scene& scene, const Hit& hit) const {
  scene.clip_to(plot_);
  draw_strong_dot(scene, hit.item);
}

std::optional<Hit> ProjectionChart::pick(glm::vec2 point_px, bool looks_past_lasso) const {
  if (!dots_.points || !plot_.contains(point_px) || pick_label(point_px)) return std::nullopt;
  std::optional<Hit> nearest;
  float least_distance = dots_.radius_px + 6;
  const Filters& filters = view().filters;
  const auto offered =
      looks_past_lasso ? model_.selection(view().ranking, {filters.where, filters.top, filters.brushes}) : selection_;
  const auto offer = [&](ItemIndex item) {
    if (!offered->is_shown[item]) return;
    const float distance = glm::distance(dots_.at(item), point_px);
    if (!(distance < least_distance)) return;
    least_distance = distance;
    nearest = Hit{item};
  };
  // A layout that is still moving is not worth an index.
  if (spec_.projection->clusters.empty()) {
    std::ranges::for_each(offered->items, offer);
    return nearest;
  }
  const glm::vec2 point = (point_px - dots_.origin_px) / dots_.px_per_unit;
  const auto distance_px = [&](const Rect& box) {
    return glm::distance(point, glm::clamp(point, box.corner(), {box.right, box.bottom})) * dots_.px_per_unit;
  };
  layout_buckets_of(model_, spec_.projection)->visit_within(least_distance, distance_px, offer);
  return nearest;
}

std::vector<ItemIndex> ProjectionChart::lasso(std::span<const glm::vec2> outline_px) const {
  Rect box{1e9F, 1e9F, -1e9F, -1e9F};
  for (const glm::vec2 point : outline_px) {
    box = {std::min(box.left, point.x), std::min(box.top, point.y), std::max(box.right, point.x),
           std::max(box.bottom, point.y)};
  }
  std::vector<ItemIndex> inside;
  for (ItemIndex item = 0; item < dataset_.item_count(); ++item) {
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
