#include <fmt/format.h>

#include "engine/charts/ensemble/ensemble_chart.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr float card_row_px = 18;
constexpr float card_width_px = 216;
constexpr std::size_t most_card_rows = 14;  // the card must leave most of the chart in view
constexpr std::size_t most_lit_paths = 30;  // more lines would hide the density under them

}  // namespace

Color EnsembleChart::spread_color(EntryIndex entry) const {
  return ranking_->is_ensemble ? theme_.spread.at(tracks_->point(entry)->position) : theme_.accent;
}

Color EnsembleChart::spread_color(const Distribution& distribution, const Distribution::Crowd& crowd) const {
  if (!ranking_->is_ensemble) return theme_.accent;
  return theme_.spread.at(
      distribution.shown->mean_over_spreads(crowd.places, [&](float spread) { return tracks_->spread_share(spread); }));
}

void EnsembleChart::draw_circle(Scene& scene, glm::vec2 centre_px, Color fill, Color ring) const {
  scene.add(dot_at(centre_px, ring, 2 * circle_radius_px + (ring == theme_.page ? 1.4F : 4)));
  scene.add(dot_at(centre_px, fill, 2 * circle_radius_px - 0.8F));
}

void EnsembleChart::draw_crowd(Scene& scene, const Rect& rect, std::size_t count, Color fill) const {
  scene.add(Box{rect.grown(1, 1), theme_.page, 10});
  scene.add(Box{rect, fill, 9});
  scene.add(Text{format_crowd_size(count), rect.centre(), {9.5F, 700}, Theme::text_on(fill), Align::centre});
}

void EnsembleChart::draw_bars(Scene& scene) const {
  for (const Distribution& own : distributions_) {
    for (const Distribution::Bar& bar : own.bars) {
      scene.add(Box{bar.rect, mix(theme_.page, theme_.accent, 0.3F).faded(0.62F)});
      scene.add(Box{bar.rect, mix(theme_.accent, theme_.muted, 0.5F).faded(0.6F), 0, 0.8F});
    }
  }
}

void EnsembleChart::draw_circles(Scene& scene, LabelSpace& space) const {
  for (const Distribution& own : distributions_) {
    for (const Distribution::Circle& circle : own.circles) {
      if (view().is_highlighted(dataset_.entry_item[circle.entry])) continue;
      draw_circle(scene, circle.centre_px, spread_color(circle.entry), theme_.page);
      space.reserve(Rect::around(circle.centre_px, glm::vec2(circle_radius_px)));
    }
    for (const Distribution::Crowd& crowd : own.crowds) {
      if (!plot_.contains(crowd.rect)) continue;
      draw_crowd(scene, crowd.rect, crowd.items, spread_color(own, crowd));
      space.reserve(crowd.rect);
    }
  }
}

void EnsembleChart::draw_counts(Scene& scene) const {
  LabelSpace space;
  for (const Distribution& own : distributions_) {
    const std::size_t present = ranking_->standings(own.step).size();
    const std::size_t items = own.shown->item_count();
    const bool is_part = items < present && present < 10'000;
    const std::string words = is_part ? fmt::format("{} of {}", format_count(items), format_count(present))
                                      : format_count(items, dataset_.item_noun);
    Text count{words, {own.x_px, plot_.top - 8}, {10.5F, 500}, theme_.muted, Align::centre};
    count.anchor_px.x += std::max(0.0F, plot_.left - type_.bounds(count).left);
    if (space.claim(type_.bounds(count).grown(2, 0))) scene.add(std::move(count));
  }
}

void EnsembleChart::draw_item(Scene& scene, ItemIndex item, bool is_hovered) const {
  const About about(scene, {item});
  const Color color = is_hovered ? theme_.hover : theme_.ink;
  draw_polyline(scene, item, color);
  for (const Distribution& own : distributions_) {
    const std::optional<EntryIndex> entry = ranked_entry_at(dataset_, *ranking_, item, own.step);
    if (!layers_.circles || !entry) continue;
    const glm::vec2 on_path(own.x_px, *entry_y_px(*entry));
    const auto circle = std::ranges::find(own.circles, *entry, &Distribution::Circle::entry);
    const auto crowd =
        std::ranges::find(own.crowds, intervals_.of(ranking_->mean_rank[*entry]), &Distribution::Crowd::interval);
    if (crowd != own.crowds.end() && crowd->rect.grown(6, 6).contains(on_path)) {
      if (!plot_.contains(crowd->rect)) continue;
      scene.add(Box{crowd->rect.grown(2.5F, 2.5F), color, 12});
      if (is_hovered) draw_crowd(scene, crowd->rect, crowd->items, spread_color(own, *crowd));
    } else {
      draw_circle(scene, circle != own.circles.end() ? circle->centre_px : on_path, spread_color(*entry), color);
    }
  }
}

void EnsembleChart::draw_item_details(Scene& scene, ItemIndex item, bool names_it) const {
  const About about(scene, {item});
  std::vector<std::pair<glm::vec2, double>> means;
  for (const Distribution& own : distributions_) {
    const std::optional<EntryIndex> entry = ranked_entry_at(dataset_, *ranking_, item, own.step);
    if (!entry) continue;
    means.emplace_back(glm::vec2(own.x_px, *entry_y_px(*entry)), ranking_->mean_rank[*entry]);
    for (const Distribution::Bar& bar : own.bars) {
      std::size_t elements = 0;
      for (std::size_t slot = 0; slot < ranking_->element_count(); ++slot) {
        const double element = ranking_->element(slot, *entry);
        elements += !is_hole(element) && intervals_.of(element) == bar.interval;
      }
      const float share = static_cast<float>(elements) / static_cast<float>(ranking_->element_count());
      if (elements > 0) scene.add(Box{bar.rect, theme_.hover.faded(0.3F + 0.6F * std::sqrt(share))});
    }
  }
  draw_item(scene, item, true);
  LabelSpace space;
  for (const auto& [place, mean] : means) {
    constexpr Font font{10.5F, 700, true};
    const std::string figure = format_fixed(mean, ranking_->is_mean_rank && mean < 1000 ? 1 : 0);
    const auto room = space.claim_near(place, {type_.width_px(figure, font) + 8, 24}, plot_, 0);
    if (!room || !plot_.contains(place)) continue;
    scene.add(Box{room->grown(0, -4.5F), theme_.ink, 4});
    scene.add(Text{figure, room->centre(), font, theme_.page, Align::centre});
  }
  if (names_it) draw_track_callout(scene, space, item, false);
}

std::string EnsembleChart::describe_interval(std::int64_t interval, StepIndex step) const {
  const double first = intervals_.first_rank(interval);
  const double last = std::min(intervals_.last_rank(interval), std::ceil(ranking_->list_length[step]));
  return first >= last ? format_count(first) : format_count(first) + "–" + format_count(last);
}

Group EnsembleChart::group_of(const Distribution& distribution, const Distribution::Bar& bar) const {
  Group group{.rect = bar.rect, .step = distribution.step};
  std::vector<std::pair<std::uint32_t, std::size_t>> by_metric(ranking_->element_count());  // count and slot
  for (std::size_t slot = 0; slot < by_metric.size(); ++slot) by_metric[slot].second = slot;
  for (const EntryIndex entry : dataset_.entries_at(distribution.step)) {
    const ItemIndex item = dataset_.entry_item[entry];
    for (std::size_t slot = 0; slot < by_metric.size() && is_shown(item); ++slot) {
      const double element = ranking_->element(slot, entry);
      if (is_hole(element) || intervals_.of(element) != bar.interval) continue;
      ++by_metric[slot].first;
      if (group.items.empty() || group.items.back() != item) group.items.push_back(item);
    }
  }
  group.tooltip = {"Ranks " + describe_interval(bar.interval, group.step),
                   dataset_.steps[group.step].label,
                   {{"Items with a rank here", format_count(group.items.size())}}};
  std::ranges::stable_sort(by_metric, std::greater(), [](const auto& metric) { return metric.first; });
  for (std::size_t index = 0; index < std::min<std::size_t>(by_metric.size(), 5) && ranking_->is_ensemble; ++index) {
    const auto [count, slot] = by_metric[index];
    if (count > 0)
      group.tooltip.facts.emplace_back("under " + dataset_.metrics[view().ranking.metrics[slot].metric].name,
                                       format_count(count));
  }
  return group;
}

Group EnsembleChart::group_of(const Distribution& distribution, const Distribution::Crowd& crowd) const {
  Group group{.rect = crowd.rect, .step = distribution.step};
  group.items = picked(dataset_.entry_item, distribution.shown->entries(crowd.places));
  group.tooltip.name = fmt::format("{} at {}", format_count(group.items.size(), dataset_.item_noun),
                                   describe_interval(crowd.interval, group.step));
  const auto fitting = static_cast<std::size_t>(std::max(1.0F, spec_.bounds.height() / card_row_px - 4));
  const std::size_t rows = std::min({group.items.size(), most_card_rows, fitting});
  const float height = card_row_px * static_cast<float>(rows + (rows < group.items.size() ? 2 : 1)) + 12;
  const bool is_on_left = crowd.rect.left - card_width_px > spec_.bounds.left;
  const float left = is_on_left ? crowd.rect.left - card_width_px + 1 : crowd.rect.right - 1;
  const float top = std::max(spec_.bounds.top + 4, std::min(crowd.rect.top - 30, spec_.bounds.bottom - height - 4));
  group.card = {left, top, left + card_width_px, top + height};
  for (std::size_t row = 1; row <= rows; ++row) {
    const float row_top = top + 6 + card_row_px * static_cast<float>(row);
    group.rows.push_back({left + 4, row_top, group.card.right - 4, row_top + card_row_px});
  }
  return group;
}

void EnsembleChart::draw_crowd_card(Scene& scene, const Group& group) const {
  scene.clip_to(spec_.bounds);
  draw_card(scene, group.card, theme_);
  const float left = group.card.left + 10;
  scene.add(fitted_text(type_, group.tooltip.name, card_width_px - 20, {left, group.card.top + 5 + card_row_px / 2},
                        fonts::strong_label, theme_.ink));
  for (std::size_t row = 0; row < group.rows.size(); ++row) {
    const EntryIndex entry = *dataset_.find_entry(group.items[row], group.step);
    const float y = group.rows[row].centre().y;
    const std::string figure = format_fixed(ranking_->mean_rank[entry], 1);
    const Text mean{figure, {group.card.right - 10, y}, fonts::tick, theme_.muted, Align::right};
    const About about(scene, {group.items[row], group.step});
    draw_circle(scene, {left + 4, y}, spread_color(entry), theme_.page);
    scene.add(fitted_text(type_, dataset_.label_of(group.items[row]), type_.bounds(mean).left - left - 20,
                          {left + 14, y}, fonts::label, theme_.ink));
    scene.add(mean);
  }
  if (const std::size_t rest = group.items.size() - group.rows.size(); rest > 0) {
    const float y = group.rows.back().centre().y + card_row_px;
    scene.add(
        Text{fmt::format("{} more: zoom in to part them", format_count(rest)), {left, y}, fonts::small, theme_.muted});
  }
}

void EnsembleChart::draw_group(Scene& scene, const Group& group) const {
  if (!group.card.is_empty()) {
    draw_crowd_card(scene, group);
    return;
  }
  if (group.items.empty()) {
    scene.clip_to(spec_.bounds);
    scene.add(Box{group.rect.grown(1, 1), theme_.hover, 4, strokes::outline});
    return;
  }
  scene.clip_to(plot_);
  draw_veil(scene, 0.55F);
  scene.add(Box{group.rect, theme_.hover.faded(0.8F)});
  std::vector<std::uint8_t> is_lit(dataset_.item_count());
  for (const ItemIndex item : group.items) {
    is_lit[item] = 1;
    if (group.items.size() <= most_lit_paths) draw_polyline(scene, item, mix(theme_.hover, theme_.page, 0.45F), 1);
  }
  const auto lit = [&](EntryIndex entry) { return is_lit[dataset_.entry_item[entry]] != 0; };
  for (const Distribution& own : distributions_) {
    for (const Distribution::Circle& circle : own.circles) {
      if (lit(circle.entry)) draw_circle(scene, circle.centre_px, spread_color(circle.entry), theme_.hover);
    }
    const std::vector<std::size_t> counts = own.count_in_crowds(group.items);
    for (std::size_t index = 0; index < counts.size(); ++index) {
      const Rect& rect = own.crowds[index].rect;
      if (counts[index] > 0 && plot_.contains(rect)) draw_crowd(scene, rect, counts[index], theme_.hover);
    }
  }
}

}  // namespace rankscope
