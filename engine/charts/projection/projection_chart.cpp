#include "engine/charts/projection/projection_chart.h"

#include <numbers>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "engine/model/cluster_portraits.h"
#include "engine/style/numbers.h"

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

// The free place near `anchor` that covers the fewest dots; of equally clear ones, the nearest.
std::optional<Rect> find_clearing(glm::vec2 anchor, glm::vec2 size, const Rect& area, std::span<const glm::vec2> dots,
                                  const LabelSpace& space) {
  constexpr int directions = 12;
  std::optional<Rect> best;
  float least_cost = std::numeric_limits<float>::infinity();
  for (const float reach : {0.8F, 1.2F, 1.7F, 2.3F}) {
    for (int direction = 0; direction < directions; ++direction) {
      const float angle = 2 * std::numbers::pi_v<float> * static_cast<float>(direction) / directions;
      const Rect room = Rect::around(anchor + reach * size * glm::vec2(std::cos(angle), std::sin(angle)), size / 2.0F);
      if (!area.contains(room) || !space.is_free(room)) continue;
      const auto covered = std::ranges::count_if(dots, [&](glm::vec2 dot) { return room.grown(2, 2).contains(dot); });
      const float cost = static_cast<float>(covered) / static_cast<float>(dots.size()) + 0.008F * reach;
      if (cost < least_cost) best = room;
      least_cost = std::min(least_cost, cost);
    }
  }
  return best;
}

}  // namespace

ProjectionChart::ProjectionChart(Model& model, Typesetter& type, ChartSpec spec) : Chart(model, type, std::move(spec)) {
  const Legend by_moment{.title = "Rank now", .ramp = theme_.rank, .ticks = {{"first", 0}, {"last", 1}}};
  set_plot(lay_out_frame("Similar histories", spec_.shares_legend     ? Legend()
                                              : spec_.motion.playhead ? by_moment
                                                                      : colors_->legend),
           0, -6, 0, 0);
  if (!spec_.projection) return;

  glm::vec2 low(std::numeric_limits<float>::infinity());
  glm::vec2 high = -low;
  for (const glm::vec2 point : spec_.projection->points) {
    if (std::isnan(point.x)) continue;
    low = glm::min(low, point);
    high = glm::max(high, point);
  }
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

  const auto most_named = static_cast<std::size_t>(std::clamp(plot_.width() * plot_.height() / 3600, 24.0F, 200.0F));
  for (auto item = summary_->best_first.begin(); item != summary_->best_first.end() && named_.size() <= most_named;
       ++item) {
    if (is_shown(*item) && is_in_view(*item)) named_.push_back(*item);
  }
  if (named_.size() > most_named) named_.clear();
  portraits_ = portraits_of(model, view().ranking, spec_.projection);
  if (named_.empty()) place_cards();
}

void ProjectionChart::place_cards() {
  const glm::vec2 size = plot_.width() > 600 ? glm::vec2(72, 46) : glm::vec2(40, 29);
  const auto most = static_cast<std::size_t>(plot_.width() * plot_.height() / (size.x * size.y * 7));
  if (portraits_->empty()) return;
  std::vector<glm::vec2> sample;
  for (std::size_t index = 0; index < summary_->best_first.size(); index += 1 + summary_->best_first.size() / 1200)
    sample.push_back(dots_.at(summary_->best_first[index]));
  LabelSpace space;
  // The frame then says so, across the middle.
  if (selection_->items.empty())
    space.reserve(Rect::around(plot_.centre(), {plot_.width() / 2, fonts::panel_title.size_px}));
  const auto centre_of = [&](const ClusterPortrait& portrait) {
    return dots_.origin_px + portrait.centre * dots_.px_per_unit;
  };
  for (const ClusterPortrait& portrait : *portraits_) space.reserve(Rect::around(centre_of(portrait), glm::vec2(3)));
  for (const ClusterPortrait& portrait : *portraits_) {
    if (cards_.size() >= most || portrait.typical.empty() || !plot_.contains(centre_of(portrait))) continue;
    if (const std::optional<Rect> room = find_clearing(centre_of(portrait), size, plot_, sample, space)) {
      cards_.push_back({&portrait, *room});
      space.reserve(room->grown(3, 3));
    }
  }
}

void ProjectionChart::draw_cards(Scene& scene, LabelSpace& space) const {
  // One scale for all, so that a steady cluster looks flat and a short-lived one short.
  float deepest = 0.25F;
  std::size_t longest = 2;
  for (const Card& card : cards_) {
    deepest = std::max(deepest, std::ranges::max(card.portrait->typical));
    longest = std::max(longest, card.portrait->typical.size());
  }
  for (const auto& [portrait, rect] : cards_) {
    space.reserve(rect);
    const glm::vec2 centre = dots_.origin_px + portrait->centre * dots_.px_per_unit;
    scene.add(Line{{centre, glm::clamp(centre, rect.corner(), rect.corner() + rect.size())}, theme_.ink, 0.9F});
    scene.add(Line{{centre, centre}, theme_.ink, 3.5F});
    scene.add(Box{rect, theme_.page.faded(0.93F), 4});
    scene.add(Box{rect, theme_.muted.faded(0.7F), 4, 1});
    const Font font{rect.width() > 50 ? 10.0F : 8.5F, 500};
    scene.add(Text{format_count(portrait->members.size()),
                   {rect.centre().x, rect.bottom - 0.7F * font.size_px},
                   font,
                   theme_.muted,
                   Align::centre});
    const Rect frame{rect.left + 5, rect.top + 4, rect.right - 5, rect.bottom - font.size_px - 4};
    const std::vector<float>& levels = portrait->typical;
    const glm::vec2 scale(frame.width() / std::sqrt(std::max<float>(1, levels.size() - 1) * (longest - 1.0F)),
                          frame.height() / deepest);
    const glm::vec2 corner = frame.centre() - scale * glm::vec2(levels.size() - 1, std::ranges::max(levels)) / 2.0F;
    Line line{{corner + scale * glm::vec2(0, levels[0])}, theme_.ink, levels.size() == 1 ? 3.5F : 1.3F};
    for (std::size_t index = 0; index < levels.size(); ++index)
      line.points.push_back(corner + scale * glm::vec2(index, levels[index]));
    scene.add(std::move(line));
  }
}

const ClusterPortrait* ProjectionChart::cluster_of(ItemIndex item) const {
  const bool is_known = portraits_ && !portraits_->empty() && spec_.projection->clusters[item] > 0;
  return is_known ? &(*portraits_)[spec_.projection->clusters[item] - 1] : nullptr;
}

const ClusterPortrait* ProjectionChart::pick_portrait(glm::vec2 point_px) const {
  const auto card = std::ranges::find_if(cards_, [&](const Card& each) { return each.rect.contains(point_px); });
  return card == cards_.end() ? nullptr : card->portrait;
}

void ProjectionChart::draw_lit(Scene& scene, std::span<const ItemIndex> items) const {
  // More would cover the same pixels.
  constexpr std::size_t most_lit = 3000;
  std::vector<Paint> paints;
  for (std::size_t index = 0; index < items.size(); index += 1 + items.size() / most_lit) {
    const std::optional<glm::vec2> place = item_px(items[index]);
    if (place && is_shown(items[index]) && pick_portrait(*place) == nullptr)
      paints.push_back({items[index], theme_.hover});
  }
  scene.clip_to(plot_);
  draw_dots(scene, std::move(paints), std::max(1.6F, dots_.radius_px));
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

// In a video, the colour is the rank at that moment, and items fade in and out.
std::vector<Paint> ProjectionChart::dot_paints() const {
  std::vector<Paint> paints = shown_paints();
  for (Paint& paint : paints) {
    if (spec_.motion.playhead) {
      const auto color_at = [&](StepIndex step) {
        const std::optional<EntryIndex> entry =
            dataset_.find_entry(paint.item, std::min(step, dataset_.step_count() - 1));
        return entry && ranking_->is_ranked(*entry)
                   ? theme_.rank.at(static_cast<float>(ranking_->level(*entry, dataset_.entry_step[*entry])))
                   : theme_.context;
      };
      const auto step = static_cast<StepIndex>(*spec_.motion.playhead);
      paint.color = mix(color_at(step), color_at(step + 1), static_cast<float>(*spec_.motion.playhead - step));
    }
    paint.color = paint.color.faded(0.88F);
  }
  if (spec_.motion.playhead)
    std::ranges::stable_partition(paints, [](const Paint& paint) { return Theme::is_grey(paint.color); });
  return paints;
}

void ProjectionChart::draw_names(Scene& scene, LabelSpace& space) const {
  std::vector<ItemIndex> named = view().highlighted;
  std::erase_if(named, [&](ItemIndex item) { return !is_in_view(item); });
  std::ranges::copy_if(named_, std::back_inserter(named), [&](ItemIndex item) { return !view().is_highlighted(item); });
  // Less than claim_near's clearance, or a large dot would keep its own name away.
  const glm::vec2 kept_free_px(std::min(dots_.radius_px * 0.7F, 3.5F));
  for (const ItemIndex item : named) space.reserve(Rect::around(*item_px(item), kept_free_px));
  for (const ItemIndex item : named) {
    const bool is_strong = view().is_highlighted(item);
    const Font& font = is_strong ? fonts::strong_label : fonts::small;
    const std::string name = type_.fit(dataset_.item_names[item], font, plot_.width() * 0.7F);
    const auto room =
        space.claim_near(*item_px(item), {type_.width_px(name, font) + 4, 17}, plot_, is_strong ? plot_.height() : 0);
    if (room) scene.add(Text{name, room->centre(), font, theme_.ink, Align::centre, theme_.page});
  }
}

void ProjectionChart::draw(Scene& scene) const {
  scene.clip_to(plot_);
  std::vector<Paint> shown = dot_paints();
  if (shown.size() < summary_->best_first.size()) {
    std::vector<Paint> context;
    for (const ItemIndex item : summary_->best_first) context.push_back({item, theme_.context});
    draw_dots(scene, std::move(context), dots_.radius_px);
  }
  const bool are_few = shown.size() * 8 < summary_->best_first.size();
  draw_dots(scene, std::move(shown), are_few ? std::max(2.2F, dots_.radius_px) : dots_.radius_px);
  LabelSpace space;
  draw_cards(scene, space);
  for (const ItemIndex item : view().highlighted) draw_strong_dot(scene, item);
  draw_names(scene, space);
  const std::string when =
      spec_.motion.playhead ? dataset_.steps[static_cast<StepIndex>(*spec_.motion.playhead)].label + ". " : "";
  draw_frame(scene, when + (cards_.empty()
                                ? "Each dot is an item, near those whose ranks moved alike (DTW and t-SNE)."
                                : "Nearby dots moved alike (DTW, t-SNE). Boxes: a cluster’s typical path and size."));
}

void ProjectionChart::draw_hovered(Scene& scene, const Hit& hit) const {
  scene.clip_to(plot_);
  draw_strong_dot(scene, hit.item);
}

std::optional<Hit> ProjectionChart::pick(glm::vec2 point_px, bool looks_past_lasso) const {
  if (!dots_.points || !plot_.contains(point_px) || pick_portrait(point_px) != nullptr) return std::nullopt;
  std::optional<Hit> nearest;
  float least_distance = dots_.radius_px + 6;
  const Filters& filters = view().filters;
  const auto offered =
      looks_past_lasso ? model_.selection(view().ranking, {filters.where, filters.top, filters.brushes}) : selection_;
  for (const ItemIndex item : offered->items) {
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
