#include <fmt/core.h>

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
  text += period_length_ == 1
              ? fmt::format(", from each {} to the next.", noun)
              : fmt::format(". A column is {}, with each item at its best.", format_count(period_length_, noun));
  if (!layout_->has_one_scale()) text += " A ribbon’s width is its share of the tier.";
  if (has_selection()) text += fmt::format(" In colour: the {} selected.", format_count(selection_->items.size()));
  return text;
}

double FlowChart::staying_share(std::uint32_t tier) const {
  double stayed = 0;
  double all = 0;
  for (std::uint32_t period = 1; period < key_.periods.count(); ++period) {
    stayed += selected_->count({period, tier, tier});
    all += selected_->size(period - 1, tier);
  }
  return all > 0 ? stayed / all : hole;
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
    const FlowRibbon part = ribbon.part(static_cast<float>(count) / static_cast<float>(ribbon.count));
    const Color color =
        ribbon.move.from == ribbon.move.to ? mix(theme_.neutral, theme_.muted, 0.4F) : move_color(ribbon.move);
    scene.add(part.band(mix(theme_.grid, color, strength_of(part, 0.5F))));
  }
}

void FlowChart::draw_bars(Scene& scene) const {
  const Color strong = has_selection() ? mix(theme_.muted, theme_.ink, 0.6F) : mix(theme_.neutral, theme_.muted, 0.35F);
  for (std::uint32_t period = layout_->first_period(); period <= layout_->last_period(); ++period) {
    for (std::uint32_t tier = 0; tier < key_.tiers.out(); ++tier) {
      Rect bar = layout_->bar(period, tier);
      if (bar.is_empty()) continue;
      if (has_selection()) scene.add(Box{bar, theme_.context});
      const auto selected = static_cast<float>(selected_->size(period, tier));
      bar.bottom = bar.top + bar.height() * selected / static_cast<float>(flow_->size(period, tier));
      if (selected > 0) scene.add(Box{bar, strong});
    }
  }
}

// Level with the bars at that end. The right names every tier, so one that is empty there is named where it last was.
void FlowChart::draw_tier_labels(Scene& scene, bool is_left) const {
  const std::uint32_t end = key_.periods.of_step(is_left ? time_.first_visible() : time_.last_visible());
  const float x = is_left ? plot_.left - 6 : plot_.right + 6;
  const Align align = is_left ? Align::right : Align::left;
  LabelSpace space;
  for (std::uint32_t tier = 0; tier < key_.tiers.out(); ++tier) {
    std::uint32_t period = end;
    while (!is_left && period > layout_->first_period() && layout_->bar(period, tier).is_empty()) --period;
    const Rect& bar = layout_->bar(period, tier);
    const double staying = is_left || plot_.height() < 45.0F * key_.tiers.out() ? hole : staying_share(tier);
    const float y = std::max(plot_.top + 2, bar.centre().y - (is_hole(staying) ? 0 : 7));
    if (bar.is_empty() || !space.claim({0, y - 7, 1, y + (is_hole(staying) ? 7 : 21)})) continue;
    scene.add(Text{type_.fit(tier_label(tier), fonts::strong_label, side_px_ - 6),
                   {x, y},
                   fonts::strong_label,
                   theme_.ink,
                   align});
    if (!is_hole(staying))
      scene.add(Text{type_.fit(format_share(staying) + " stay", fonts::small, side_px_),
                     {x, y + 14.5F},
                     fonts::small,
                     theme_.muted});
  }
}

void FlowChart::draw_thread(Scene& scene, LabelSpace& space, ItemIndex item, Color color) const {
  const std::vector<std::vector<glm::vec2>> runs = thread_of(item);
  std::optional<glm::vec2> highest;
  for (const std::vector<glm::vec2>& run : runs) {
    scene.add(Line{run, theme_.page, 5});
    scene.add(Line{run, color, 2.2F});
    for (const glm::vec2 point : run) {
      if (plot_.grown(-4, 0).contains(point) && (!highest || point.y < highest->y - 0.5F)) highest = point;
    }
  }
  if (highest) draw_callout(scene, space, item, *highest, true, color);
}

void FlowChart::draw(Scene& scene) const {
  scene.clip_to(spec_.bounds);
  time_.draw(scene, dataset_, spec_.bounds.grown(-6, 0), type_, theme_, false);
  if (plot_.left - spec_.bounds.left > side_px_) draw_tier_labels(scene, true);
  draw_tier_labels(scene, false);
  scene.clip_to(plot_.grown(0, 6));
  draw_ribbons(scene);
  draw_bars(scene);
  LabelSpace space = make_label_space();
  // The ribbons have taken the palette, so threads are told apart by their names.
  for (const ItemIndex item : view().highlighted) draw_thread(scene, space, item, theme_.ink);
  draw_brushes(scene);
  draw_frame(scene, note());
}

void FlowChart::draw_hovered(Scene& scene, const Hit& hit) const {
  scene.clip_to(plot_.grown(0, 6));
  LabelSpace space;
  draw_thread(scene, space, hit.item, theme_.hover);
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
