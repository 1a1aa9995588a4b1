#include <fmt/format.h>

#include "engine/charts/flow/flow_chart.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {

Color FlowChart::move_color(const TierChange& move) const {
  // Paler than the moves between tiers, which cross them.
  if (move.from == key_.tiers.out()) return mix(theme_.good, theme_.page, 0.25F);
  if (move.to == key_.tiers.out()) return mix(theme_.category(6), theme_.page, 0.25F);
  return move.to < move.from ? theme_.rising() : move.to > move.from ? theme_.falling() : theme_.context;
}

Legend FlowChart::legend() const {
  const std::uint32_t out = key_.tiers.out();
  Legend legend{.swatches = {{"stay", theme_.context}, {"climb", theme_.rising()}, {"drop", theme_.falling()}}};
  if (summary_->presence < 1 || view().filters.top > 0)
    legend.swatches.insert(legend.swatches.end(),
                           {{"enter", move_color({1, out, 0})}, {"leave", move_color({1, 0, out})}});
  return legend;
}

std::string FlowChart::note() const {
  const std::string noun = step_noun(dataset_);
  std::string text = fmt::format("Moves between tiers of rank, {}", ranked_how());
  text += period_length_ == 1 ? fmt::format(", from each {} to the next.", noun)
                              : fmt::format(". A column is {}, with each {} at its best.",
                                            format_count(period_length_, noun), dataset_.item_noun);
  if (!layout_->has_one_scale()) text += " A ribbon’s width is its share of the tier.";
  if (has_selection()) text += fmt::format(" In colour: the {} selected.", format_count(selection_->items.size()));
  return text;
}

float FlowChart::selection_depth(std::uint32_t period, std::uint32_t tier) const {
  if (tier == key_.tiers.out() || selected_->size(period, tier) == flow_->size(period, tier)) return 0;
  const double share = static_cast<double>(selected_->size(period, tier)) / flow_->size(period, tier);
  const double top = key_.tiers.first_rank(tier) - 0.5;
  const double middle = (selected_->mean_rank(period, tier) - top) / (flow_->mean_rank(period, tier) - top) / 2;
  return static_cast<float>(std::clamp((middle - share / 2) / (1 - share), 0.0, 1.0));
}

void FlowChart::draw_ribbons(Scene& scene) const {
  // None is drawn thinner than a pixel, so one that should be is paler.
  const auto strength_of = [](const FlowRibbon& ribbon, float least) {
    return std::clamp(ribbon.thickest_px() / 1.5F, least, 0.86F);
  };
  for (const FlowRibbon& ribbon : layout_->ribbons()) {
    const bool stays = ribbon.move.from == ribbon.move.to;
    const Color color = has_selection() ? (stays ? theme_.grid : theme_.context) : move_color(ribbon.move);
    scene.add(ribbon.band(stays ? color : mix(theme_.grid, color, strength_of(ribbon, 0.22F))));
  }
  if (!has_selection()) return;
  for (const FlowRibbon& ribbon : layout_->ribbons()) {
    const std::uint32_t count = selected_->count(ribbon.move);
    if (count == 0) continue;
    const auto [period, from, to] = ribbon.move;
    const float share = static_cast<float>(count) / static_cast<float>(ribbon.count);
    const FlowRibbon part{ribbon.move, count, part_of(ribbon.start, share, selection_depth(period - 1, from)),
                          part_of(ribbon.end, share, selection_depth(period, to)), ribbon.is_wedge};
    const Color color = from == to ? mix(theme_.neutral, theme_.muted, 0.4F) : move_color(ribbon.move);
    scene.add(part.band(mix(theme_.grid, color, strength_of(part, 0.5F))));
  }
}

void FlowChart::draw_bars(Scene& scene) const {
  const Color strong = has_selection() ? mix(theme_.muted, theme_.ink, 0.6F) : mix(theme_.neutral, theme_.muted, 0.35F);
  for (std::uint32_t period = layout_->first_period(); period <= layout_->last_period(); ++period) {
    for (std::uint32_t tier = 0; tier < key_.tiers.out(); ++tier) {
      const Rect& bar = layout_->bar(period, tier);
      if (has_selection() && !bar.is_empty()) scene.add(Box{bar, theme_.context});
      if (selected_->size(period, tier) == 0) continue;
      const float share =
          static_cast<float>(selected_->size(period, tier)) / static_cast<float>(flow_->size(period, tier));
      const Band::Cut part = part_of({0, bar.top, bar.bottom}, share, selection_depth(period, tier));
      scene.add(Box{{bar.left, part.top_px, bar.right, part.bottom_px}, strong});
    }
  }
}

// Level with the bars at that end. The right names every tier, so one that is empty there is named where it last was.
void FlowChart::draw_tier_labels(Scene& scene, bool is_left) const {
  const std::uint32_t end = key_.periods.of_step(is_left ? time_.first_visible() : time_.last_visible());
  const float x = is_left ? plot_.left - spacing::tick_gap : plot_.right + spacing::tick_gap;
  const Align align = is_left ? Align::right : Align::left;
  LabelSpace space;
  for (std::uint32_t tier = 0; tier < key_.tiers.out(); ++tier) {
    std::uint32_t period = end;
    while (!is_left && period > layout_->first_period() && layout_->bar(period, tier).is_empty()) --period;
    const Rect& bar = layout_->bar(period, tier);
    const double staying = is_left || plot_.height() < 45.0F * key_.tiers.out() ? hole : selected_->staying_share(tier);
    const float y = std::max(plot_.top + 2, bar.centre().y - (is_hole(staying) ? 0 : 7));
    if (bar.is_empty() ||
        !space.claim({0, y - spacing::half_tick_line, 1, y + (is_hole(staying) ? 1 : 3) * spacing::half_tick_line}))
      continue;
    scene.add(fitted_text(type_, tier_label(tier), side_px_ - spacing::tick_gap, {x, y}, fonts::strong_label,
                          theme_.ink, align));
    if (!is_hole(staying))
      scene.add(
          fitted_text(type_, format_share(staying) + " stay", side_px_, {x, y + 14.5F}, fonts::small, theme_.muted));
  }
}

// Each is named at its highest point, once all the lines are down.
void FlowChart::draw_threads(Scene& scene, std::span<const ItemIndex> items, Color color) const {
  std::vector<std::optional<glm::vec2>> highest(items.size());
  for (std::size_t index = 0; index < items.size(); ++index) {
    std::optional<glm::vec2>& top = highest[index];
    for (const std::vector<glm::vec2>& run : thread_of(items[index])) {
      scene.add(Line{run, theme_.page, 5});
      scene.add(Line{run, color, 2.2F});
      for (const glm::vec2 point : run) {
        if (plot_.grown(-4, 0).contains(point) && (!top || point.y < top->y - 0.5F)) top = point;
      }
    }
  }
  LabelSpace space = make_label_space();
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (const std::optional<glm::vec2> top = highest[index])
      draw_callout(scene, space, items[index], *top, true, color);
  }
}

void FlowChart::draw(Scene& scene) const {
  scene.clip_to(spec_.bounds);
  time_.draw(scene, dataset_, spec_.bounds.grown(-spacing::time_margin, 0), type_, theme_, false);
  if (plot_.left - spec_.bounds.left > side_px_) draw_tier_labels(scene, true);
  draw_tier_labels(scene, false);
  scene.clip_to(plot_.grown(0, 6));
  draw_ribbons(scene);
  draw_bars(scene);
  // The ribbons have taken the palette, so threads are told apart by their names.
  draw_threads(scene, view().highlighted, theme_.ink);
  draw_brushes(scene);
  draw_frame(scene, note());
}

void FlowChart::draw_hovered(Scene& scene, const Hit& hit) const {
  scene.clip_to(plot_.grown(0, 6));
  draw_threads(scene, {&hit.item, 1}, theme_.hover);
}

void FlowChart::draw_group(Scene& scene, const Group& group) const {
  const std::optional<TierChange> move = move_at(group.rect.centre());
  if (!move) return;
  scene.clip_to(plot_.grown(0, 6));
  if (const FlowRibbon* const ribbon = layout_->find(*move)) {
    scene.add(ribbon->band(move->from == move->to ? mix(theme_.context, theme_.hover, 0.4F) : theme_.hover));
  } else {
    scene.add(Box{layout_->bar(move->period, move->to).grown(1, 0), theme_.hover});
  }
}

}  // namespace rankscope
