#include "engine/charts/gap/gap_chart.h"
#include "engine/scene/strand_geometry.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr float smallest_ribbon_text_px = 8.5F;  // the smallest type that can still be read

// In half-pixel sizes, so that zooming does not shape every name again at every frame.
Font ribbon_font(float ribbon_height_px) { return {std::min(12.0F, std::floor(ribbon_height_px * 0.8F * 2) / 2), 600}; }

// Text fades in as zooming makes room for it.
Color ribbon_text_color(Color fill, float ribbon_height_px) {
  return Theme::text_on(fill).faded(0.7F + (ribbon_height_px * 0.8F - smallest_ribbon_text_px) / 3);
}

}  // namespace

void GapChart::label_edge(EdgeLabels::Side side, const EdgeLabels::Widths& widths) {
  const bool is_left = side == EdgeLabels::Side::left;
  const StepIndex step = is_left ? time_.first_visible() : time_.last_visible();
  std::vector<EdgeLabel> wanted;
  const Sampled candidates = label_candidates(selection_, step, !shown_are_crisp_);
  for (const EntryIndex entry : candidates.entries) {
    if (depth_px(entry) < plot_.top || depth_px(entry) >= plot_.bottom) continue;
    const TrackPoint& point = *tracks_->point(entry);
    const float half_box = half_box_px(placement_.columns[step], point, ribbons_);
    const float x = std::clamp(time_.x_px(step) + (is_left ? -half_box : half_box), plot_.left, plot_.right);
    wanted.push_back(edge_label(entry, {x, placement_.y_px(point)}));
    if (crowd_is_grey_ && !wanted.back().is_strong) wanted.back().color = theme_.muted;
  }
  set_edge_labels(std::move(wanted), side, widths, !shown_are_crisp_, candidates.in_view);
}

std::vector<ItemIndex> GapChart::items_in_view() const {
  constexpr std::size_t most_taken_whole = 1000;  // beyond it, going through every item would slow a frame
  std::vector<ItemIndex> items;
  if (selection_->items.size() <= most_taken_whole) {
    items = selection_->items;
  } else {
    for (StepIndex step = time_.first_near(); step <= time_.last_near(); ++step) {
      for (const EntryIndex entry : visible_standings(step)) items.push_back(dataset_.entry_item[entry]);
    }
    std::erase_if(items, [&](ItemIndex item) { return !is_shown(item); });
  }
  sort_front_to_back(*summary_, *colors_, items);
  items.erase(std::ranges::unique(items).begin(), items.end());
  return items;
}

void GapChart::name_crisp_ribbons(Scene& scene, LabelSpace& space) const {
  // Past the gap chart ribbons cover one another, and a name might seem to belong to the wrong one.
  const bool writes_on_ribbons = options().morph < GapOptions::gap_chart + 0.05F &&
                                 ribbon_font(ribbons_.height_px).size_px >= smallest_ribbon_text_px;
  const bool calls_out = options().labels.names && selection_->items.size() <= 3 * most_crisp_lines;
  if (!writes_on_ribbons && !calls_out) return;
  const std::vector<ItemIndex> items = items_in_view();
  const std::vector<ItemIndex> strong = strong_items();
  for (const ItemIndex item : items) {
    if (writes_on_ribbons && !contains(strong, item)) draw_ribbon_text(scene, space, item, color_of(item));
  }
  std::size_t budget = calls_out ? callout_budget() : 0;
  for (const ItemIndex item : items) {
    if (budget > 0 && !has_edge_label(item) && !space.is_named(item))
      budget -= draw_track_callout(scene, space, item, false);
  }
}

void GapChart::draw_ribbon_text(Scene& scene, LabelSpace& space, ItemIndex item, Color fill) const {
  const About about(scene, {item});
  if (ribbon_font(ribbons_.height_px).size_px < smallest_ribbon_text_px) return;
  if (options().labels.names) draw_names_on_ribbons(scene, space, item, fill);
  if (options().labels.initials) draw_initials(scene, space, item, fill);
}

void GapChart::draw_names_on_ribbons(Scene& scene, LabelSpace& space, ItemIndex item, Color fill) const {
  constexpr float repeat_distance_px = 260;  // so that a name is near wherever the eye meets its ribbon
  const Font font = ribbon_font(ribbons_.height_px);
  // How far a ribbon may rise or fall under its name before the letters leave it.
  const float slack = ribbons_.height_px * options().link_end - font.size_px * 0.9F;
  const std::span<const TrackPoint> track = placement_.tracks->of(item);
  const auto half_box = [&](const TrackPoint& point) {
    return half_box_px(placement_.columns[point.step], point, ribbons_);
  };

  float free_from = plot_.left;
  for (std::size_t first = 0, last = 0; first < track.size(); first = ++last) {
    float high = placement_.y_px(track[first]);
    float low = high;
    if (track[first].has(TrackPoint::beyond) || high < plot_.top || high > plot_.bottom) continue;
    for (; track[last].has(TrackPoint::joins_next) && !track[last + 1].has(TrackPoint::beyond); ++last) {
      const float y = placement_.y_px(track[last + 1]);
      if (std::max(low, y) - std::min(high, y) > slack) break;
      high = std::min(high, y);
      low = std::max(low, y);
    }
    const float left = std::max(free_from, time_.x_px(track[first].step) - half_box(track[first]));
    const float right = std::min(plot_.right, time_.x_px(track[last].step) + half_box(track[last]));
    if (right - left < font.size_px) continue;
    const glm::vec2 middle((left + right) / 2, (high + low) / 2);
    const Text name{dataset_.label_of(item), middle, font, ribbon_text_color(fill, ribbons_.height_px), Align::centre};
    const Rect bounds = type_.bounds(name);
    if (bounds.width() + 4 > right - left || !plot_.contains(bounds) || !space.claim(bounds.grown(2, -0.5F), item))
      continue;
    scene.add(name);
    // A ribbon that cannot be followed to its next box needs its name in each.
    free_from = bounds.right + (is_deep_in_long_list() ? 0 : repeat_distance_px);
  }
}

void GapChart::draw_initials(Scene& scene, LabelSpace& space, ItemIndex item, Color fill) const {
  std::string letters;
  for (const TrackPoint& point : placement_.tracks->of(item)) {
    if (!plot_.contains(placement_.at(point))) continue;
    if (letters.empty()) letters = initials(dataset_.label_of(item));
    const float room = 2 * half_box_px(placement_.columns[point.step], point, ribbons_);
    Font font = ribbon_font(ribbons_.height_px);
    while (font.size_px > 7 && type_.width_px(letters, font) > room) font.size_px -= 0.5F;  // 7 is still legible
    const Text text{letters, placement_.at(point), font, ribbon_text_color(fill, ribbons_.height_px), Align::centre};
    const Rect bounds = type_.bounds(text);
    if (bounds.width() <= room + 2 && room > 0 && plot_.contains(bounds) && space.claim(bounds)) scene.add(text);
  }
}

void GapChart::draw_middle_labels(Scene& scene, LabelSpace& space) const {
  if (!options().labels.middle || !shown_are_crisp_) return;
  const StepIndex step = time_.nearest_step(plot_.centre().x);
  for (const EntryIndex entry : sample_in_view(selection_, step, fonts::label.size_px).entries) {
    const ItemIndex item = dataset_.entry_item[entry];
    const About about(scene, {item, step});
    const Text name =
        fitted_text(type_, dataset_.label_of(item), spacing::widest_name, {time_.x_px(step), *entry_y_px(entry)},
                    fonts::label, theme_.ink, Align::centre, theme_.page);
    if (plot_.contains(type_.bounds(name)) && space.claim(type_.bounds(name), item)) scene.add(name);
  }
}

void GapChart::draw_inspector(Scene& scene, StepIndex step) const {
  if (options().inspector == Inspector::none || step >= dataset_.step_count()) return;
  constexpr Font font{10.5F, 600, true};
  constexpr float half_tag_px = 7;
  std::vector<float> ys;
  std::vector<double> values;
  for (const EntryIndex entry : sample_in_view(selection_, step, 2 * half_tag_px + 3).entries) {
    ys.push_back(*entry_y_px(entry));
    values.push_back(options().inspector == Inspector::ranks ? ranking_->rank[entry] : ranking_->score[entry]);
  }
  // In the score chart, tied items lie on one another: their tags are spread out. Too many for that are thinned.
  if (ys.size() * (2 * half_tag_px + 1) > plot_.height()) {
    std::size_t kept = 0;
    for (std::size_t index = 0; index < ys.size(); ++index) {
      if (kept > 0 && ys[index] - ys[kept - 1] < 2 * half_tag_px + 3) continue;
      ys[kept] = ys[index];
      values[kept++] = values[index];
    }
    ys.resize(kept);
    values.resize(kept);
  }
  ys = spread_labels(ys, 2 * half_tag_px + 1, plot_.top + half_tag_px, plot_.bottom - half_tag_px);
  const std::vector<std::string> labels =
      format_values(values, options().inspector == Inspector::scores && scores_are_durations());
  float half_width = half_tag_px;
  for (const std::string& label : labels) half_width = std::max(half_width, type_.width_px(label, font) / 2 + 4);
  const float x = std::max(plot_.left + half_width, std::min(time_.x_px(step), plot_.right - half_width));
  scene.clip_to(plot_);
  for (const float y : ys) scene.add(Box{Rect::around({x, y}, {half_width, half_tag_px}), theme_.ink, 3});
  for (std::size_t index = 0; index < ys.size(); ++index)
    scene.add(Text{labels[index], {x, ys[index]}, font, theme_.page, Align::centre});
}

std::uint32_t GapChart::worst_labelled_rank() const {
  const Filters& filters = view().filters;
  return filters.top > 0 && filters.where.empty() ? std::min(filters.top, summary_->worst_rank) : summary_->worst_rank;
}

}  // namespace rankscope
