#include <fmt/format.h>

#include "engine/charts/dynamics/dynamics_chart.h"
#include "engine/charts/parts/alpha_option.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {

// What the data shows matters more than how to read it, so it comes first. A sentence is whole or absent.
void DynamicsChart::draw_words(Scene& scene, const Panel& panel) const {
  const Rect& room = panel.text_room;
  const bool is_roomy = room.width() > 280 && panels_[flux].text_room.height() > 84;
  const Font font{is_roomy ? 12.5F : 11};
  const Font result_font{font.size_px, 600};
  const float line_px = 1.3F * font.size_px;
  if (room.height() < 16) return;  // not even one line fits
  glm::vec2 pen(room.left, room.top + 8);
  scene.add(fitted_text(type_, panel.words.title, room.width(), pen, fonts::panel_title, theme_.ink));
  pen.y += 19;
  const auto write = [&](const std::string& text, const Font& face, Color color) {
    constexpr std::size_t ample_lines = 40;          // more than any note has, so that none is cut
    if (text.empty() || room.width() < 110) return;  // a few words to a line
    const std::vector<std::string> lines = type_.wrap(text, face, room.width(), ample_lines);
    if (pen.y + line_px * (static_cast<float>(lines.size()) - 0.5F) > room.bottom + 2) return;
    pen = draw_lines(scene, lines, pen, line_px, face, color);
  };
  write(panel.words.result, result_font, theme_.ink);
  write(panel.words.reading, font, theme_.muted);
}

void DynamicsChart::draw_scale(Scene& scene, const Panel& panel) const {
  const Rect& area = panel.plot;
  const std::vector<double> ticks = two_or_more_ticks(panel.low, panel.high, std::max(2.5F, area.height() / 26));
  const std::vector<std::string> labels = format_values(ticks);
  float free_above_px = area.bottom + 8;
  for (std::size_t index = 0; index < ticks.size() && area.height() > 14; ++index) {
    const float y = panel.y_px(ticks[index]);
    if (y + spacing::half_tick_line > free_above_px) continue;
    free_above_px = y - spacing::half_tick_line;
    scene.add(Box{horizontal_rule(y, area.left, area.right), theme_.grid});
    const std::string label = panel.shows_shares ? format_share(ticks[index]) : labels[index];
    scene.add(Text{label, {area.left - 7, std::max(y, area.top + 2)}, fonts::tick, theme_.muted, Align::right});
  }
  scene.add(Box{{area.left, area.bottom, area.right, area.bottom + 1}, theme_.rule});
}

void DynamicsChart::draw_bars(Scene& scene, const Panel& panel, double StepChange::* measure,
                              std::span<const StepIndex> named) const {
  const auto bar_of = [&](StepIndex step, float least_half_px) {
    const Column& column = time_.columns()[step];
    const float room = std::min(column.centre_px - column.left_px, column.right_px - column.centre_px);
    const float half = std::clamp(room > 1.6F ? room - std::max(0.5F, 0.16F * room) : room, least_half_px, 30.0F);
    return Rect{column.centre_px - half, panel.y_px((*dynamics_)[step].*measure), column.centre_px + half,
                panel.plot.bottom};
  };
  for (StepIndex step = time_.first_visible(); step <= time_.last_visible(); ++step) {
    if ((*dynamics_)[step].*measure > 0) scene.add(Box{bar_of(step, 0.5F), mix(theme_.neutral, theme_.rising(), 0.5F)});
  }
  LabelSpace space;
  for (const StepIndex step : named) {
    if (step < time_.first_visible() || step > time_.last_visible()) continue;
    const Rect bar = bar_of(step, 1);
    Text label = fitted_text(type_, dataset_.steps[step].label, plot_.width() / 3, {bar.centre().x, bar.top - 8},
                             fonts::strong_label, theme_.falling(), Align::centre, theme_.page);
    const float half = type_.width_px(label.text, label.font) / 2 + 1;
    label.anchor_px.x = std::max(plot_.left + half, std::min(label.anchor_px.x, plot_.right - half));
    if (!space.claim(type_.bounds(label).grown(spacing::label_clearance, 0))) continue;
    scene.add(Box{bar, theme_.falling()});
    if (panels_[flux].plot.top - panels_[divergence].plot.bottom >= 15) scene.add(std::move(label));
  }
}

// Steps that lie within two pixels of one another are pooled, or a long history would be a solid block.
void DynamicsChart::draw_curve(Scene& scene, const Panel& panel, double StepChange::* measure, Color color) const {
  const StepIndex last = time_.last_near();
  const float width_px = last - time_.first_visible() > plot_.width() / 4 ? 1.2F : 2;
  Line line{{}, color, width_px};
  const auto finish = [&] {
    // A lone value is a dot.
    if (line.points.size() == 1) line = dot_at(line.points[0], color, 5);
    if (!line.points.empty()) scene.add(std::exchange(line, {{}, color, width_px}));
  };
  for (StepIndex step = time_.first_near(); step <= last;) {
    glm::dvec2 sum(0);
    double count = 0;
    for (const float end_px = time_.x_px(step) + 2; step <= last && time_.x_px(step) <= end_px; ++step) {
      const double value = (*dynamics_)[step].*measure;
      if (is_hole(value)) continue;
      sum += glm::dvec2(time_.x_px(step), panel.y_px(value));
      ++count;
    }
    if (count == 0) {
      finish();
    } else {
      line.points.emplace_back(sum / count);
    }
  }
  finish();
}

void DynamicsChart::draw_agreement(Scene& scene) const {
  const Panel& own = panels_[agreement];
  draw_curve(scene, own, &StepChange::rbo, theme_.category(1));
  draw_curve(scene, own, &StepChange::kendall, theme_.rising());
  const Legend key{.swatches = {{"Kendall’s τ", theme_.rising()}, {"rank-biased overlap", theme_.category(1)}}};
  const float width = legend_width_px(key, type_);
  if (own.plot.top - panels_[turnover].plot.bottom >= 13 && width < own.plot.width())
    draw_legend(scene, key, {own.plot.right - width - 1, own.plot.top - 13, own.plot.right, own.plot.top + 1}, type_,
                theme_);
}

// Places that lie within a few pixels of one another are pooled.
void DynamicsChart::draw_places(Scene& scene) const {
  constexpr float pool_px = 5;
  const Panel& own = panels_[places];
  const std::size_t count = places_->size();
  Band area{.color = mix(theme_.page, theme_.rising(), 0.16F)};
  Line line{{}, theme_.rising(), 2};
  for (std::size_t first = 0, end = 0; first < count; first = end) {
    double chances = 0;
    double kept = 0;
    for (; end < count && place_x_px(end + 1.0) < place_x_px(first + 1.0) + pool_px; ++end) {
      chances += (*places_)[end].held_twice;
      kept += (*places_)[end].kept;
    }
    if (chances == 0) continue;
    line.points.emplace_back(place_x_px(static_cast<double>(first + 1 + end) / 2), own.y_px(1 - kept / chances));
    area.cuts.push_back({line.points.back().x, line.points.back().y, own.plot.bottom});
  }
  scene.add(area);
  for (std::size_t index = 0; index < std::min<std::size_t>(line.points.size(), has_log_places() ? 10 : count); ++index)
    scene.add(Box{Rect::around(line.points[index], glm::vec2(3)), theme_.rising(), 3});
  scene.add(std::move(line));

  LabelSpace space;
  for (const double place : (has_log_places() ? log_rank_ticks : rank_ticks)(1, count, own.plot.width() / 60)) {
    Text label{
        format_count(place), {place_x_px(place), own.plot.bottom + 12}, fonts::tick, theme_.muted, Align::centre};
    label.anchor_px.x =
        std::min(label.anchor_px.x, spec_.bounds.right - 4 - type_.width_px(label.text, label.font) / 2);
    if (space.claim(type_.bounds(label).grown(spacing::label_clearance, 0))) scene.add(std::move(label));
  }
  scene.add(fitted_text(type_, has_log_places() ? "Place in the list, on a logarithmic axis" : "Place in the list",
                        own.plot.width(), {own.plot.centre().x, own.plot.bottom + 28}, fonts::small, theme_.muted,
                        Align::centre));
}

void DynamicsChart::draw_lane(Scene& scene, ItemIndex item, float top_px, Color color) const {
  const About about(scene, {item});
  scene.clip_to(plot_);
  const double log_length = std::log(summary_->worst_rank + 1.0);
  for (EntryIndex entry = dataset_.item_begin[item]; entry < dataset_.item_begin[item + 1]; ++entry) {
    if (!selection_->shows(dataset_, *ranking_, entry)) continue;
    const Column& column = time_.columns()[dataset_.entry_step[entry]];
    const auto depth = static_cast<float>(std::log(ranking_->rank[entry]) / log_length);
    scene.add(
        Box{{column.left_px, top_px + 4, column.right_px, top_px + lane_px}, mix(color, theme_.page, 0.85F * depth)});
  }
}

void DynamicsChart::draw_lanes(Scene& scene) const {
  float top = panels_[agreement].plot.bottom;
  for (const ItemIndex item : std::span(view().highlighted).last(lanes_)) {
    draw_lane(scene, item, top, strong_color_of(item));
    scene.clip_to(spec_.bounds);
    scene.add(fitted_text(type_, dataset_.label_of(item) + ", stronger where higher",
                          plot_.left - 8 - panels_[0].text_room.left, {plot_.left - 7, top + 13}, fonts::small,
                          theme_.ink, Align::right));
    top += lane_px;
  }
}

void DynamicsChart::draw(Scene& scene) const {
  std::string note =
      fmt::format("How the list changes from each {} to the next, ranked {}", step_noun(dataset_), ranked_how());
  if (view().filters.top > 0) note += fmt::format(", in the top {}", format_count(view().filters.top));
  if (view().filters != Filters{.top = view().filters.top})
    note += fmt::format(", among the {} shown", format_count(selection_->items.size(), dataset_.item_noun));
  draw_frame(scene, note + (view().alpha == usual_alpha ? "." : fmt::format(". α is {}.", spell_alpha(view().alpha))));
  if (dataset_.step_count() < 2 || places_->empty())
    return draw_excuse(scene, "It takes two lists to measure a change");

  for (const Panel& each : panels_) {
    draw_words(scene, each);
    draw_scale(scene, each);
  }
  time_.draw(scene, dataset_, spec_.bounds.grown(-spacing::time_margin, 0), type_, theme_, false);
  draw_places(scene);
  draw_lanes(scene);

  const auto marked = std::span(upheavals_).first(std::min(most_marked_upheavals, upheavals_.size()));
  const std::vector<StepIndex> named = mapped(marked, &Upheaval::step);
  const std::optional<StepIndex> most_flux = peak_of(*dynamics_, &StepChange::flux);
  scene.clip_to({plot_.left, plot_.top - 18, plot_.right, plot_.bottom + 3});
  // It leads the eye down through the other measures.
  if (!named.empty())
    scene.add(Box{vertical_rule(time_.x_px(named[0]), plot_.top, plot_.bottom), theme_.falling().faded(0.35F)});
  draw_bars(scene, panels_[divergence], &StepChange::divergence, named);
  draw_bars(scene, panels_[flux], &StepChange::flux, most_flux ? std::vector{*most_flux} : std::vector<StepIndex>());
  draw_curve(scene, panels_[turnover], &StepChange::turnover, theme_.rising());
  draw_agreement(scene);
}

void DynamicsChart::draw_hovered(Scene& scene, const Hit& hit) const {
  draw_lane(scene, hit.item, panels_[agreement].plot.bottom - lane_px, theme_.hover);
}

void DynamicsChart::draw_group(Scene& scene, const Group& group) const {
  scene.clip_to({plot_.left, plot_.top, plot_.right, panels_[places].plot.bottom});
  scene.add(Box{group.rect, theme_.hover.faded(group.rect.width() > 4 ? opacity::selection : 0.6F)});
}

}  // namespace rankscope
