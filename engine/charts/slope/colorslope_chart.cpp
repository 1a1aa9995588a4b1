#include "engine/charts/slope/colorslope_chart.h"

#include <fmt/format.h>

#include "engine/model/change/coverage.h"
#include "engine/model/patterns/standouts.h"
#include "engine/scene/strand_geometry.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

// The paper found 8 pixels wide enough to read a colour from, and wider lines to overlap.
constexpr float widest_default_line_px = 8;
constexpr float most_crisp_slopes = 320;

}  // namespace

ColorslopeChart::ColorslopeChart(Model& model, Typesetter& type, ChartSpec spec)
    : StepChart(model, type, std::move(spec)), scale_(model, view(), is_aligned()) {
  const Rect room = lay_out_frame("Colorslope", scale_.legend);
  // Many lines need the width more than they need names on both sides.
  const bool names_start =
      room.width() > (scale_.items->field->items.size() > most_crisp_slopes ? spacing::wide_for_crowd : 620);
  const EdgeLabels::Widths left = label_widths(0.19F, !scale_.is_rank);
  const EdgeLabels::Widths right = label_widths(0.24F, !scale_.is_rank);
  const float tick_room = scale_.is_rank ? rank_width_px() + spacing::tick_gutter : spacing::value_gutter;
  lay_out_plot(room, names_start ? left.total_px() : tick_room, right.total_px(), true);

  const auto lines_in_view = static_cast<float>(std::max(1.0, scale_.shown.size() * view().zoom.y.length()));
  line_width_px_ = view().slope.line_width_px.value_or(
      std::clamp(0.3F * plot_.height() / lines_in_view, 1.0F, widest_default_line_px));
  lines_are_crisp_ = lines_in_view <= most_crisp_slopes;
  half_mark_px_ = line_width_px_ / 2;
  tracks_ = scale_.tracks;
  place_scores(8);
  if (names_start) label_edge(EdgeLabels::Side::left, left);
  label_edge(EdgeLabels::Side::right, right);
}

glm::vec2 ColorslopeChart::slope_point_px(EntryIndex entry) const {
  return slope_point(placement_, placement_.tracks->of(dataset_.entry_item[entry]), *tracks_->point(entry));
}

glm::vec2 ColorslopeChart::most_zoom() const { return {1, std::max(2.0F, summary_->worst_rank * 24 / plot_.height())}; }

void ColorslopeChart::label_edge(EdgeLabels::Side side, const EdgeLabels::Widths& widths) {
  const StepIndex step = side == EdgeLabels::Side::left ? time_.first_visible() : time_.last_visible();
  std::vector<EdgeLabel> wanted;
  const Sampled candidates = label_candidates(scale_.items->chosen, step, !lines_are_crisp_);
  for (const EntryIndex entry : candidates.entries) {
    const ItemIndex item = dataset_.entry_item[entry];
    if (!(is_chosen(item) || view().is_highlighted(item)) || !plot_.grown(1, 0).contains(slope_point_px(entry)))
      continue;
    wanted.push_back(edge_label(entry, slope_point_px(entry)));
    wanted.back().color = scale_.legend.ramp.at(tracks_->point(entry)->score);
  }
  set_edge_labels(std::move(wanted), side, widths, !lines_are_crisp_, candidates.in_view);
}

Strands ColorslopeChart::strands_of(const std::shared_ptr<const Selection>& items, bool is_context) const {
  Slopes slopes{.width_px = line_width_px_};
  Strands strands{.placement = placement_,
                  .paints = selected_paints(plain_paints_of(model_, view().ranking), items).in(theme_.context)};
  const auto lines_in_view = static_cast<float>(items->items.size() * view().zoom.y.length());
  if (is_context) {
    slopes.width_px = 1;
  } else {
    slopes.ramp = scale_.legend.ramp;
    // A pale edge separates lines where they cross.
    slopes.rim_px = line_width_px_ >= 3.5F ? 0.7F : 0;
    slopes.rim = theme_.page.faded(0.75F);
  }
  if (lines_in_view > most_crisp_slopes) {
    strands.blend = Blend::haze;
    const auto lines_at_a_step = static_cast<float>(lines_in_view * summary_->presence);
    strands.ink = std::min(1.0F, 1.1F * plot_.height() / (lines_at_a_step * slopes.width_px));
  }
  strands.shape = std::move(slopes);
  return strands;
}

void ColorslopeChart::draw_strong_slope(Scene& scene, ItemIndex item) const {
  const About about(scene, {item});
  const Slopes slopes{std::max(line_width_px_, 5.0F) + 2, scale_.legend.ramp, 1, theme_.ink};
  scene.add(Strands{placement_, slopes, {{item, theme_.ink}}});
}

void ColorslopeChart::draw_loose_ends(Scene& scene) const {
  if (line_width_px_ < 3 || scale_.shown.size() > most_crisp_slopes) return;
  for (const ItemIndex item : scale_.shown) {
    const std::span<const TrackPoint> track = placement_.tracks->of(item);
    for (const TrackPoint& end : {track.front(), track.back()}) {
      if (end.step == 0 || end.step + 1 == dataset_.step_count()) continue;
      scene.add(dot_at(placement_.at(end), theme_.page, line_width_px_ + 5.5F));
      scene.add(dot_at(placement_.at(end), scale_.legend.ramp.at(end.score), line_width_px_ + 3.5F));
    }
  }
}

bool ColorslopeChart::draw_start_callout(Scene& scene, LabelSpace& space, ItemIndex item, bool must_fit) const {
  for (EntryIndex entry = dataset_.item_begin[item]; entry < dataset_.item_begin[item + 1]; ++entry) {
    if (!ranking_->is_ranked(entry) || !plot_.grown(1, 0).contains(slope_point_px(entry))) continue;
    return draw_callout(scene, space, item, slope_point_px(entry), must_fit);
  }
  return false;
}

std::vector<ItemIndex> ColorslopeChart::items_to_name() const {
  constexpr std::size_t most_tried = 2000;  // beyond it, going through every item would slow a frame
  if (!lines_are_crisp_) return {};
  if (scale_.shown.size() <= most_tried) return scale_.shown;
  // Deep in a long list, those whose true curve is in view at the first, the middle or the last step.
  std::vector<ItemIndex> items;
  for (const StepIndex step : {time_.first_visible(), time_.nearest_step(plot_.centre().x), time_.last_visible()}) {
    const ShownStandings shown = shown_standings_of(model_, view().ranking, scale_.items->chosen, step);
    const std::span<const EntryIndex> in_view = entries_within(shown.entries, plot_.top, plot_.bottom);
    for (const EntryIndex entry : in_view.first(std::min(in_view.size(), most_tried)))
      items.push_back(dataset_.entry_item[entry]);
  }
  return items;
}

void ColorslopeChart::stress_in_crowd(Scene& scene, Scene& text_layer, LabelSpace& space) const {
  constexpr float period_px = 220;
  draw_veil(scene, 0.45F);
  const Slopes slopes{4.5F, scale_.legend.ramp, 0.8F, theme_.ink};
  for (const EntryIndex entry : standouts_of(model_, view(), static_cast<std::uint32_t>(plot_.width() / period_px))) {
    const ItemIndex item = dataset_.entry_item[entry];
    if (is_chosen(item) && plot_.contains(slope_point_px(entry)) &&
        draw_callout(text_layer, space, item, slope_point_px(entry), false))
      scene.add(Strands{placement_, slopes, {{item, theme_.ink}}});
  }
}

std::string ColorslopeChart::note() const {
  const char* const measure = scale_.is_rank ? "rank" : "value";
  std::string note = view().filters.top > 0
                         ? fmt::format("The top {} {}, ranked {}.", format_count(view().filters.top),
                                       describe_when(dataset_.steps[view().step].label), ranked_how())
                         : fmt::format("Ranked {}.", ranked_how());
  if (view().filters.top > 0) note += describe_absentee(dataset_, view(), *scale_.items->field);
  note += fmt::format(" Lines run from first to last {0}; colour is the {0} at each step.", measure);
  const bool has_lapse = !spec_.aligned && !coverage_of(model_, view().ranking)->incomplete_steps.empty();
  const RankChanges found =
      has_lapse ? count_rank_changes(*complete_steps_of(model_, view().ranking).summary, scale_.items->chosen->items)
                : scale_.items->changes;
  if (found.compared > 1) {
    note += fmt::format(" In rank{}, {:.0f}% rose and {:.0f}% fell.", has_lapse ? ", leaving out incomplete lists" : "",
                        100.0 * found.rose / found.compared, 100.0 * found.fell / found.compared);
  }
  return note;
}

void ColorslopeChart::draw(Scene& scene) const {
  if (left_labels_.is_empty() || !lines_are_crisp_) draw_y_axis(scene, scale_.is_rank);
  draw_background(scene);
  if (scale_.shown.size() < scale_.items->field->items.size()) scene.add(strands_of(scale_.items->field, true));
  if (!scale_.shown.empty()) scene.add(strands_of(scale_.items->chosen, false));

  draw_loose_ends(scene);

  LabelSpace space = make_label_space();
  Scene strong_text{.size_px = scene.size_px};
  strong_text.clip_to(plot_.grown(spacing::line_overhang, 0));
  const auto is_named = [&](ItemIndex item) { return has_edge_label(item) || space.is_named(item); };
  for (const ItemIndex item : view().highlighted) {
    if (!is_named(item)) draw_start_callout(strong_text, space, item, true);
  }
  if (!lines_are_crisp_ && view().highlighted.empty()) stress_in_crowd(scene, strong_text, space);
  std::size_t budget = callout_budget();
  for (const ItemIndex item : items_to_name()) {
    if (budget > 0 && !is_named(item)) budget -= draw_start_callout(scene, space, item, false);
  }
  const auto is_in_sight = [&](ItemIndex item) {
    const auto is_in_plot = [&](const TrackPoint& point) { return placement_.y_px(point) <= plot_.bottom; };
    return std::ranges::any_of(placement_.tracks->of(item), is_in_plot);
  };
  if (std::ranges::any_of(view().highlighted, is_in_sight)) draw_veil(scene, opacity::veil);
  for (const ItemIndex item : view().highlighted) draw_interval_band(scene, item, theme_.muted);
  for (const ItemIndex item : view().highlighted) {
    draw_polyline(scene, item, theme_.muted);
    draw_strong_slope(scene, item);
  }
  draw_brushes(scene);
  scene.append(std::move(strong_text));

  draw_edge_labels(scene);
  draw_frame(scene, note());
}

void ColorslopeChart::draw_hovered(Scene& scene, const Hit& hit) const {
  scene.clip_to(plot_.grown(spacing::line_overhang, 0));
  draw_polyline(scene, hit.item, theme_.ink);
  draw_strong_slope(scene, hit.item);
  const auto entry = hit.step ? ranked_entry_at(dataset_, *ranking_, hit.item, *hit.step) : std::nullopt;
  if (entry) {
    const glm::vec2 on_line = slope_point_px(*entry);
    const glm::vec2 on_curve(on_line.x, *entry_y_px(*entry));
    scene.add(Line{{on_line, on_curve}, theme_.ink, 1});
    scene.add(dot_at(on_curve, theme_.ink, 12));
    scene.add(dot_at(on_curve, scale_.legend.ramp.at(tracks_->point(*entry)->score), 9));
  } else if (!hit.step) {
    LabelSpace space;
    draw_start_callout(scene, space, hit.item, false);
  }
}

}  // namespace rankscope
