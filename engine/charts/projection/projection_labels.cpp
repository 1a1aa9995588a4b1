#include <numbers>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "engine/charts/projection/projection_chart.h"
#include "engine/core/ranges.h"
#include "engine/model/prominence.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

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

// The dot with the most others near it. There must be one.
glm::vec2 densest_of(std::span<const glm::vec2> dots, float reach_px) {
  return std::ranges::max(dots, {}, [&](glm::vec2 centre) {
    float near = 0;
    for (const glm::vec2 dot : dots)
      near += std::max(0.0F, 1 - glm::dot(dot - centre, dot - centre) / (reach_px * reach_px));
    return near;
  });
}

}  // namespace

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
    scene.add(dot_at(centre, theme_.ink, 3.5F));
    scene.add(Box{rect, theme_.page.faded(0.93F), 4});
    scene.add(Box{rect, theme_.muted.faded(0.7F), 4, 1});
    const Font font{rect.width() > 50 ? 10.0F : 8.5F, 500};
    const glm::vec2 foot(rect.centre().x, rect.bottom - 0.7F * font.size_px);
    scene.add(Text{format_count(portrait->members.size()), foot, font, theme_.muted, Align::centre});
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

void ProjectionChart::place_regions() {
  // Samples, so that placing a name costs the same for any number of members.
  constexpr std::size_t most_looked_at = 20'000;
  constexpr std::size_t most_sampled = 150;
  const Patterns& patterns = *colors_->patterns;
  LabelSpace space;
  for (const std::size_t index : patterns.smallest_first()) {
    const std::vector<ItemIndex>& members = patterns.all[index].members;
    std::vector<glm::vec2> seen;
    const std::size_t stride = 1 + members.size() / most_looked_at;
    for (std::size_t at = 0; at < members.size(); at += stride) {
      if (is_shown(members[at]) && is_in_view(members[at])) seen.push_back(dots_.at(members[at]));
    }
    // A few strays make no region.
    if (5 * stride * seen.size() < members.size() && stride * seen.size() < 60) continue;
    std::vector<glm::vec2> sample;
    for (std::size_t at = 0; at < seen.size(); at += 1 + seen.size() / most_sampled) sample.push_back(seen[at]);

    const std::string& title = colors_->titles[index];
    const Color color = theme_.category(patterns.all[index].color);
    const Font font = region_font();
    // In a small plot the names would hide the dots, so it has the numbers, and a pointer asks for the names.
    const bool has_room =
        plot_.width() > 360 && plot_.width() * plot_.height() > 20'000.0F * static_cast<float>(patterns.all.size());
    Region region{members, title, color,
                  has_room ? type_.wrap(title, font, std::min(230.0F, plot_.width() / 4), 2)
                           : std::vector{std::to_string(index + 1)}};
    glm::vec2 size(0, 1.2F * font.size_px * static_cast<float>(region.lines.size()) + 4);
    for (const std::string& line : region.lines) size.x = std::max(size.x, type_.width_px(line, font) + 10);
    const glm::vec2 heart = densest_of(sample, std::min(plot_.width(), plot_.height()) / 6);
    std::ranges::stable_sort(sample, {}, [&](glm::vec2 dot) { return glm::distance(dot, heart); });
    for (const glm::vec2 dot : sample) {
      region.rect = Rect::around(glm::min(glm::max(dot, plot_.corner() + size / 2.0F + 1.0F),
                                          plot_.corner() + plot_.size() - size / 2.0F - 1.0F),
                                 size / 2.0F);
      if (!plot_.contains(region.rect) || !space.claim(region.rect.grown(1, 1))) continue;
      regions_.push_back(std::move(region));
      break;
    }
  }
}

void ProjectionChart::draw_regions(Scene& scene, LabelSpace& space) const {
  const Font font = region_font();
  for (const Region& region : regions_) {
    space.reserve(region.rect);
    scene.add(Box{region.rect, theme_.page.faded(0.84F), 5});
    scene.add(Box{region.rect, region.color, 5, strokes::outline});
    const glm::vec2 pen(region.rect.centre().x, region.rect.top + 2 + 0.6F * font.size_px);
    draw_lines(scene, region.lines, pen, 1.2F * font.size_px, font, mix(region.color, theme_.ink, 0.45F),
               Align::centre);
  }
}

void ProjectionChart::choose_named() {
  const float area = plot_.width() * plot_.height();
  const auto most_named = static_cast<std::size_t>(std::clamp(area / 3600, 24.0F, 200.0F));
  const auto prominent = most_prominent_of(model_, view().ranking);
  for (auto item = prominent->begin(); item != prominent->end() && named_.size() <= most_named; ++item) {
    if (is_shown(*item) && is_in_view(*item)) named_.push_back(*item);
  }
  names_all_ = named_.size() <= most_named;
  if (names_all_) return;

  // The most prominent in each neighbourhood, and neighbourhoods shrink as the view zooms in.
  named_.clear();
  const auto magnification = static_cast<float>(1 / view().projection_zoom.x.length());
  const auto budget =
      static_cast<std::size_t>(std::min(area / 5200, area / spacing::area_per_name * magnification * magnification));
  if (budget < 3 || spec_.projection->clusters.empty()) return;
  const float reach_px = 0.17F * std::sqrt(area / static_cast<float>(budget));
  LabelSpace neighbourhoods;
  // Where the dots fill only a corner of the plot, the budget is never reached.
  std::size_t tries = 200 * budget;
  for (auto item = prominent->begin(); item != prominent->end() && named_.size() < budget && tries > 0; ++item) {
    if (!is_shown(*item) || !is_in_view(*item)) continue;
    --tries;
    if (neighbourhoods.claim(Rect::around(dots_.at(*item), {2 * reach_px, reach_px}))) named_.push_back(*item);
  }
}

void ProjectionChart::draw_names(Scene& scene, LabelSpace& space) const {
  std::vector<ItemIndex> named = filtered(view().highlighted, [&](ItemIndex item) { return is_in_view(item); });
  std::ranges::copy_if(named_, std::back_inserter(named), [&](ItemIndex item) {
    return !view().is_highlighted(item) && (names_all_ || space.is_free(Rect::around(dots_.at(item), glm::vec2(3))));
  });
  // Less than claim_near's clearance, or a large dot would keep its own name away.
  const glm::vec2 kept_free_px(std::min(dots_.radius_px * 0.7F, 3.5F));
  for (const ItemIndex item : named) space.reserve(Rect::around(*item_px(item), kept_free_px));
  for (const ItemIndex item : named) {
    const bool is_strong = view().is_highlighted(item);
    const Font& font = is_strong ? fonts::strong_label : fonts::small;
    const About about(scene, {item});
    const std::string name =
        type_.fit(dataset_.label_of(item), font, std::min(spacing::widest_name, plot_.width() * 0.7F));
    const auto room =
        space.claim_near(*item_px(item), {type_.width_px(name, font) + 4, 17}, plot_, is_strong ? plot_.height() : 0);
    if (!room) continue;
    // Among unnamed dots, a ring says whose name it is.
    if (!is_strong && !names_all_)
      scene.add(Box{Rect::around(*item_px(item), glm::vec2(dots_.radius_px + 1.4F)), theme_.ink, 9, strokes::outline});
    scene.add(Text{name, room->centre(), font, theme_.ink, Align::centre, theme_.page});
  }
}

}  // namespace rankscope
