#include <fmt/format.h>

#include "engine/charts/patterns/patterns_chart.h"
#include "engine/model/change/coverage.h"
#include "engine/style/numbers.h"

namespace rankscope {
void PatternsChart::draw_heading(Scene& scene, const Panel& panel) const {
  if (parts_.title_lines == 0) return;
  const Pattern& pattern = pattern_of(panel);
  const Color color = color_of_pattern(panel);
  const float line_px = parts_.title_line_px();
  const Rect badge = Rect::around({panel.rect.left + 8.5F, panel.rect.top + line_px / 2}, glm::vec2(8.5F));
  scene.add(Box{badge, color, 9});
  scene.add(Text{std::to_string(panel.number), badge.centre(), {10, 700}, Theme::text_on(color), Align::centre});
  draw_lines(scene, break_title(title_of(panel.number), panel.rect.width() - badge_px, parts_.title_lines),
             {panel.rect.left + badge_px, panel.rect.top + line_px / 2}, line_px, parts_.title_font, theme_.ink);
  if (parts_.count_px == 0) return;

  const float y = panel.rect.top + line_px * parts_.title_lines + parts_.count_px / 2 + 2;
  const auto size = static_cast<double>(pattern.members.size());
  const double share = size / static_cast<double>(patterns_->item_count);
  const bool is_part = panel.selected > 0 && panel.selected < pattern.members.size();
  const auto fits = [&](const std::string& count, const std::string& doubt) {
    return type_.width_px(count, fonts::label) + type_.width_px(doubt, fonts::small) + 6 <= panel.rect.width();
  };
  std::string count = is_part ? fmt::format("{} of {} selected", format_count(panel.selected), format_count(size))
                              : fmt::format("{} · {}", format_count(size, dataset_.item_noun), format_share(share));
  std::string doubt = parts_.facts_px > 0 ? "" : stability_of(pattern);
  // In a narrow panel, a warning matters more than the share.
  if (!fits(count, doubt)) doubt = pattern.stability < least_stable && !doubt.empty() ? "unstable" : "";
  if (!fits(count, doubt) && !is_part) count = format_count(size, dataset_.item_noun);
  const Text text = fitted_text(type_, count, panel.rect.width(), {panel.rect.left, y}, fonts::label, theme_.ink);
  scene.add(text);
  if (parts_.facts_px == 0) {
    if (!doubt.empty() && fits(count, doubt))
      scene.add(Text{doubt, {panel.rect.right, y}, fonts::small, theme_.muted, Align::right});
    return;
  }
  if (const std::string facts = facts_of(pattern); !facts.empty())
    scene.add(fitted_text(type_, facts, panel.rect.width(), {panel.rect.left, y + parts_.facts_px}, fonts::small,
                          theme_.muted));
  // Every track stands for all the items.
  const Rect track{panel.rect.right - std::min(130.0F, panel.rect.width() - parts_.count_width_px), y - 3,
                   panel.rect.right, y + 3};
  if (track.width() > 30 && track.left > type_.bounds(text).right + 4) {
    scene.add(Box{track, theme_.grid});
    scene.add(
        Box{{track.left, track.top, track.left + static_cast<float>(share) * track.width(), track.bottom}, color});
  }
}

void PatternsChart::draw_axes(Scene& scene, const Panel& panel) const {
  const Rect& plot = panel.plot;
  LabelSpace space;
  for (const auto& [label, share] : axes_.ticks(plot.height())) {
    const float y = plot.top + share * plot.height();
    if (!space.claim({0, y - 5.9F, 1, y + 5.9F})) continue;
    const bool is_base = label == "out" || label == "0";
    scene.add(Box{horizontal_rule(y, plot.left, plot.right), theme_.muted.faded(is_base ? 0.45F : 0.16F)});
    const Text text{label, {plot.left - spacing::tick_gap, y}, fonts::tick, theme_.muted, Align::right};
    if (panel.is_first_in_row && plot.height() > 20 && spec_.bounds.contains(type_.bounds(text))) scene.add(text);
  }
  if (parts_.time_px > 0) panel.time.draw(scene, axes_.steps(), plot.grown(3, 0), type_, theme_, false);
}

void PatternsChart::draw_band(Scene& scene, const Panel& panel, std::span<const float> low, std::span<const float> high,
                              Color color) const {
  Band band{.color = color};
  for (StepIndex step = 0; step <= axes_.steps().step_count(); ++step) {
    const std::uint32_t place = axes_.first_place() + step;
    if (step < axes_.steps().step_count() && !is_hole(low[place])) {
      const glm::vec2 one = place_px(panel, step, low[place]);
      const float other = place_px(panel, step, high[place]).y;
      band.cuts.push_back({one.x, std::min(one.y, other), std::max(one.y, other)});
      continue;
    }
    if (band.cuts.size() == 1) {
      band.cuts.push_back(band.cuts[0]);
      band.cuts[0].x_px -= 7;
      band.cuts[1].x_px += 7;
    }
    if (!band.cuts.empty()) scene.add(std::exchange(band, {.color = color}));
  }
}

void PatternsChart::draw_curve(Scene& scene, const Panel& panel, std::span<const float> values, Color color,
                               float width_px, bool is_cased) const {
  const bool is_path = patterns_->sequences->match() == MatchRule::path;
  values = values.subspan(axes_.first_place(), axes_.steps().step_count());
  const auto is_present = [&](std::size_t step) { return step < values.size() && values[step] > 0; };
  const bool is_ever_present = std::ranges::any_of(values, [](float value) { return value > 0; });
  std::vector<std::vector<glm::vec2>> runs;
  bool is_joined = false;
  for (std::size_t step = 0; step < values.size(); ++step) {
    const bool is_drawn = !is_hole(values[step]) && (!is_path || !is_ever_present || is_present(step - 1) ||
                                                     is_present(step) || is_present(step + 1));
    // A lone point is a line from itself to itself: a dot.
    if (!std::exchange(is_joined, is_drawn) && is_drawn) runs.emplace_back(1, place_px(panel, step, values[step]));
    if (is_drawn) runs.back().push_back(place_px(panel, step, values[step]));
  }
  for (const auto& run : runs) {
    if (is_cased) scene.add(Line{run, theme_.page, width_px + (run.size() == 2 ? 5 : 2)});
    scene.add(Line{run, color, width_px + (run.size() == 2 ? 3 : 0)});
  }
}

void PatternsChart::draw_history(Scene& scene, const Panel& panel, ItemIndex item, Color color, float width_px) const {
  const About about(scene, {item});
  std::vector<float> values(patterns_->sequences->timeline().length);
  patterns_->sequences->put_on_timeline(item, values);
  draw_curve(scene, panel, values, color, width_px, width_px > 1.5F);
}

void PatternsChart::draw_history_name(Scene& scene, LabelSpace& space, const Panel& panel, ItemIndex item) const {
  const About about(scene, {item});
  std::optional<glm::vec2> highest;
  std::optional<glm::vec2> previous;
  LabelSpace off_the_line = space;
  patterns_->sequences->for_each_value(item, [&](std::uint32_t place, float value) {
    if (place < axes_.first_place() || place - axes_.first_place() >= axes_.steps().step_count()) return;
    const glm::vec2 point = place_px(panel, place - axes_.first_place(), value);
    if (!highest || point.y < highest->y) highest = point;
    const glm::vec2 from = std::exchange(previous, point).value_or(point);
    off_the_line.reserve(Rect::around((from + point) / 2.0F, glm::abs(point - from) / 2.0F + 1.0F));
  });
  constexpr Font font{11.5F, 700};
  const std::string name = type_.fit(dataset_.label_of(item), font, panel.plot.width() - 12);
  const glm::vec2 anchor = highest.value_or(panel.plot.centre());
  const glm::vec2 size(type_.width_px(name, font) + 6, 15);
  std::optional<Rect> room;
  for (const float aside_px : {0.0F, -8.0F, 8.0F, -20.0F, 20.0F}) {
    if (!room) room = off_the_line.claim_near(anchor + glm::vec2(aside_px, 0), size, panel.plot, size.y);
  }
  if (!room) room = off_the_line.claim_near(anchor, size, panel.plot, panel.plot.height());
  if (!room) room = space.claim_near(anchor, size, panel.plot, panel.plot.height());
  if (!room) return;
  space.reserve(*room);
  scene.add(Text{name, room->centre(), font, theme_.ink, Align::centre, theme_.page});
}

void PatternsChart::draw_shares(Scene& scene, const Panel& panel) const {
  for (const auto& [value, rect] : panel.shares) {
    scene.add(Box{{rect.left, rect.top, rect.right - (rect.width() > 2 ? 1 : 0), rect.bottom}, value_color(value)});
    const std::string percent = fmt::format("{:.0f}%", 100 * rect.width() / panel.rect.width());
    for (const std::string& label : {value_name(value) + " " + percent, percent}) {
      if (type_.width_px(label, fonts::on_bar) + 7 > rect.width()) continue;
      scene.add(Text{label, rect.centre(), fonts::on_bar, Theme::text_on(value_color(value)), Align::centre});
      break;
    }
  }
}

void PatternsChart::draw_founders(Scene& scene, const Panel& panel) const {
  const Pattern& pattern = pattern_of(panel);
  const Color color = color_of_pattern(panel);
  const Bands& bands = pattern.bands;
  const bool has_few = pattern.founders.size() <= most_single_lines;
  if (!has_few) {
    draw_band(scene, panel, bands.outer_low, bands.outer_high, mix(theme_.page, color, 0.2F));
    draw_band(scene, panel, bands.inner_low, bands.inner_high, mix(theme_.page, color, 0.45F));
  }
  draw_axes(scene, panel);
  const bool has_median = pattern.founders.size() >= least_for_median;
  for (const ItemIndex item : has_few ? pattern.founders : Members())
    draw_history(scene, panel, item, mix(theme_.page, color, has_median ? 0.5F : 1), 1.3F);
  if (selection_->items.size() < patterns_->item_count && panel.selected <= most_single_lines) {
    for (const ItemIndex item : pattern.members) {
      if (is_shown(item)) draw_history(scene, panel, item, theme_.ink, 1.1F);
    }
  }
  draw_curve(scene, panel, bands.median, mix(color, theme_.ink, 0.12F), 2.4F, false);
}

void PatternsChart::draw_cut_off_reason(Scene& scene, const Panel& panel) const {
  constexpr float line_px = 14;
  if (std::ranges::any_of(view().highlighted, [&](ItemIndex item) { return holds(panel, item); }))
    return draw_axes(scene, panel);
  const auto [first, last] = ranking_->ranked_steps();
  const StepIndex last_complete = complete_steps_of(model_, view().ranking).ranking->ranked_steps().second;
  const std::string reason =
      fmt::format("Listed {} or {}, so how long they stayed and how high they got is not fully known.",
                  describe_step_time(dataset_, first),
                  last_complete == last ? describe_step_time(dataset_, last)
                                        : fmt::format("from {} on", name_step(dataset_, last_complete)));
  const float top = panel.plot.top - parts_.facts_px;
  const auto lines = static_cast<std::size_t>(std::max(0.0F, panel.plot.bottom + parts_.time_px - top) / line_px);
  if (lines == 0) return;
  draw_lines(scene, type_.wrap(reason, fonts::small, panel.plot.width(), lines), {panel.plot.left, top + line_px / 2},
             line_px, fonts::small, theme_.muted);
}

void PatternsChart::draw_panel(Scene& scene, const Panel& panel) const {
  const Pattern& pattern = pattern_of(panel);
  const Color color = color_of_pattern(panel);
  const bool is_narrowed = selection_->items.size() < patterns_->item_count;
  draw_heading(scene, panel);
  if (panel.number > 0) {
    draw_founders(scene, panel);
  } else {
    draw_cut_off_reason(scene, panel);
  }
  for (const Member& member : panel.members) {
    const About about(scene, {member.item});
    scene.add(member.text);
  }
  draw_shares(scene, panel);

  if (spec_.motion.playhead && panel.number > 0) {
    const auto share = static_cast<float>(*spec_.motion.playhead / std::max(1.0, dataset_.step_count() - 1.0));
    const Rect later{std::lerp(panel.plot.left, panel.plot.right, share), panel.plot.top - 2, panel.plot.right + 2,
                     panel.plot.bottom + 2};
    if (share < 1) scene.add(Box{later, theme_.page.faded(opacity::future)});
  }
  if (is_narrowed && panel.selected == 0) scene.add(Box{panel.rect.grown(5, 3), theme_.page.faded(opacity::dimmed)});
  if (is_narrowed && panel.selected == pattern.members.size())
    scene.add(Box{panel.rect.grown(4.5F, 6), color, 6, 1.5F});
  LabelSpace space;
  for (const ItemIndex item : view().highlighted) {
    if (holds(panel, item)) draw_history(scene, panel, item, theme_.ink, 1.7F);
  }
  for (const ItemIndex item : view().highlighted) {
    if (holds(panel, item)) draw_history_name(scene, space, panel, item);
  }
}

void PatternsChart::draw_footer(Scene& scene) const {
  if (panels_.empty()) return;
  constexpr float line_px = 15;
  if (const Rect& room = axes_note_room_; !room.is_empty()) {
    const auto lines = static_cast<std::size_t>(room.height() / line_px);
    draw_lines(scene, type_.wrap(axes_note(), fonts::small, room.width(), lines),
               {room.left, room.top + line_px / 2 + 2}, line_px, fonts::small, theme_.muted);
  }
  if (!breakdown_room_.is_empty()) draw_legend(scene, breakdown_legend(), breakdown_room_, type_, theme_);
}

void PatternsChart::draw(Scene& scene) const {
  scene.clip_to(spec_.bounds);
  // With nothing selected, the frame says so across the middle.
  if (!shows_no_item()) {
    for (const Panel& panel : panels_) draw_panel(scene, panel);
    draw_footer(scene);
  }
  draw_frame(scene, spec_.is_panel ? note() : fmt::format("Ranked {}. {}", ranked_how(), note()));
}

void PatternsChart::draw_hovered(Scene& scene, const Hit& hit) const {
  const auto panel = std::ranges::find_if(panels_, [&](const Panel& each) { return holds(each, hit.item); });
  if (panel == panels_.end()) return;
  scene.clip_to(spec_.bounds);
  if (panel->number == 0) scene.add(Box{panel->plot.grown(0, parts_.facts_px), theme_.page.faded(0.8F)});
  draw_history(scene, *panel, hit.item, theme_.hover, 2);
  LabelSpace space;
  if (!view().is_highlighted(hit.item)) draw_history_name(scene, space, *panel, hit.item);
}

void PatternsChart::draw_pointed(Scene& scene, const Spot& spot) const {
  scene.clip_to(spec_.bounds);
  scene.add(Box{spot.panel->rect.grown(4.5F, 6), theme_.muted.faded(0.6F), 6, 1});
}

}  // namespace rankscope
