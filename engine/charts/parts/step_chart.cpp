#include "engine/charts/parts/step_chart.h"

#include "engine/charts/registry.h"
#include "engine/core/ranges.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr float half_brush_width_px = 8;
constexpr float axis_title_height_px = 16;

}  // namespace

void StepChart::lay_out_plot(const Rect& room, float left_px, float right_px, bool ends_at_edges) {
  set_plot(room, left_px, pictures_->has_step_pictures() ? step_picture_height_px : 0, right_px,
           time_axis_height_px + (is_aligned() ? axis_title_height_px : 0));
  time_ = TimeAxis(dataset_, view(), plot_, ends_at_edges);
}

float StepChart::rank_width_px() const { return type_.width_px(format_count(worst_labelled_rank()), fonts::tick); }

Hit StepChart::to_calendar(Hit hit) const {
  if (!is_aligned() || !hit.step) return hit;
  const StepIndex step = *hit.step - spec_.aligned->data->timeline.shift[hit.item];
  return {hit.item, step < spec_.aligned->calendar_steps ? std::optional(step) : std::nullopt};
}

Hit StepChart::from_calendar(Hit hit) const {
  if (!is_aligned() || !hit.step) return hit;
  const StepIndex place = spec_.aligned->data->timeline.place_of(hit.item, *hit.step);
  return {hit.item, place < dataset_.step_count() ? std::optional(place) : std::nullopt};
}

std::string StepChart::doubt() const {
  if (std::string bands = describe_bands(); !bands.empty()) return bands;
  // A chart of one step has an excuse of its own.
  return spec_.is_panel || is_aligned() || dataset_.step_count() < 2 ? "" : type_of(view()).why_mute(model_, view());
}

EdgeLabels::Widths StepChart::label_widths(float share, bool with_values) const {
  const float widest = widest_name_px(fonts::strong_label);
  EdgeLabels::Widths widths{.rank_px = rank_width_px(), .logo_px = pictures_->has_logos() ? 16.0F : 0, .name_px = 1};
  const float room = spec_.bounds.width() * share;
  const bool values_are_ranks = !ranking_->is_ensemble && first_metric().holds_ranks;
  // A value gets less room among very many items or in a league, and none beside a narrow chart.
  if (with_values && !values_are_ranks && room > 130)
    widths.value_px = dataset_.matches.empty() && (dataset_.item_count() <= 300 || view().filters.top > 0) ? 42 : 20;
  widths.name_px = std::max(8.0F, std::min({widest + 1, room - widths.total_px(), 320.0F}));
  return widths;
}

EdgeLabel StepChart::edge_label(EntryIndex entry, glm::vec2 anchor_px) const {
  const ItemIndex item = dataset_.entry_item[entry];
  const bool is_strong = view().is_highlighted(item) || view().focus == item;
  return {item,      entry,
          anchor_px, is_strong ? strong_color_of(item) : color_of(item),
          is_strong, format_count(ranking_->rank[entry])};
}

void StepChart::set_edge_labels(std::vector<EdgeLabel> wanted, EdgeLabels::Side side, const EdgeLabels::Widths& widths,
                                bool is_sparse, std::size_t in_view) {
  EdgeLabels& labels = side == EdgeLabels::Side::left ? left_labels_ : right_labels_;
  labels = EdgeLabels(std::move(wanted), side, plot_, widths, is_sparse, in_view);
  if (widths.value_px == 0) return;
  std::vector<double> values =
      mapped(labels.labels(), [&](const EdgeLabel& label) { return ranking_->score[label.entry]; });
  const std::vector<std::string> texts = format_values(values, scores_are_durations());
  for (std::size_t index = 0; index < texts.size(); ++index) labels.labels()[index].value = texts[index];
}

std::optional<Hit> StepChart::pick_edge_label(glm::vec2 point_px) const {
  for (const EdgeLabels* const labels : {&left_labels_, &right_labels_}) {
    if (const EdgeLabel* const label = labels->pick(point_px))
      return Hit{label->item, dataset_.entry_step[label->entry]};
  }
  return std::nullopt;
}

void StepChart::draw_edge_labels(Scene& scene) const {
  scene.clip_to(spec_.bounds);
  left_labels_.draw(scene, dataset_, *pictures_, type_, theme_);
  right_labels_.draw(scene, dataset_, *pictures_, type_, theme_);
}

StepIndex StepChart::step_at(float x_px) const {
  return std::clamp(time_.nearest_step(x_px), time_.first_visible(), time_.last_visible());
}

std::vector<ItemIndex> StepChart::strong_items() const {
  std::vector<ItemIndex> items = view().highlighted;
  if (view().focus && !view().is_highlighted(*view().focus)) items.push_back(*view().focus);
  return items;
}

Rect StepChart::drag_rect(glm::vec2 from_px, glm::vec2 to_px) const {
  const float x = time_.x_px(step_at(from_px.x));
  return {x - half_brush_width_px, std::max(plot_.top, std::min(from_px.y, to_px.y)), x + half_brush_width_px,
          std::min(plot_.bottom, std::max(from_px.y, to_px.y))};
}

std::optional<Rect> StepChart::brush_rect(const Brush& brush) const {
  const std::span<const EntryIndex> inside = ranking_->standings_between(brush.step, brush.low, brush.high);
  const auto undrawn =
      std::ranges::partition_point(inside, [&](EntryIndex entry) { return entry_y_px(entry).has_value(); });
  if (undrawn == inside.begin()) return std::nullopt;
  const float x = time_.x_px(brush.step);
  return Rect{x, depth_px(inside.front()), x, depth_px(undrawn[-1])}.grown(half_brush_width_px, brush_margin_px());
}

void StepChart::draw_brush(Scene& scene, const Rect& rect) const {
  scene.clip_to(plot_.grown(half_brush_width_px + 2, 4));
  scene.add(Box{rect.grown(1, 1), theme_.page, 4, 3.5F});
  scene.add(Box{rect, theme_.accent.faded(opacity::selection), 3});
  scene.add(Box{rect, theme_.accent, 3, 1.6F});
}

void StepChart::draw_brushes(Scene& scene) const {
  for (const Brush& brush : view().filters.brushes) {
    if (const auto rect = brush_rect(brush)) draw_brush(scene, *rect);
  }
}

void StepChart::draw_background(Scene& scene, bool with_grid) const {
  scene.clip_to(spec_.bounds);
  time_.draw(scene, dataset_, spec_.bounds.grown(-spacing::time_margin, 0), type_, theme_, with_grid);
  time_.draw_pictures(scene, *pictures_);
  if (is_aligned()) {
    scene.add(fitted_text(type_, spec_.aligned->axis_title, plot_.width(),
                          {plot_.centre().x, plot_.bottom + time_axis_height_px + axis_title_height_px / 2},
                          fonts::small, theme_.muted, Align::centre));
  }
  scene.clip_to(plot_);
}

void StepChart::draw_y_tick(Scene& scene, const std::string& label, float y_px, EdgeLabels::Side side) const {
  const bool is_left = side == EdgeLabels::Side::left;
  const EdgeLabels& names = is_left ? left_labels_ : right_labels_;
  if (y_px < plot_.top - 1 || y_px > plot_.bottom + 1 || !names.is_clear_at(y_px)) return;
  const float x = is_left ? plot_.left - 8 : plot_.right + 3;
  scene.add(Box{horizontal_rule(y_px, x, x + 5), theme_.rule});
  scene.add(
      Text{label, {is_left ? x - 4 : x + 9, y_px}, fonts::tick, theme_.muted, is_left ? Align::right : Align::left});
}

void StepChart::draw_y_axis(Scene& scene, bool is_rank) const {
  const ScoreAxis& axis = tracks_->axis;
  const auto share_at = [&](float y) {
    return std::clamp((y - placement_.top_px) / placement_.px_per_score, 0.0F, 1.0F);
  };
  const double most = plot_.height() / spacing::tick_pitch;
  const std::vector<double> ticks =
      is_rank ? (axis.scale() == ScoreScale::logarithmic ? log_rank_ticks : rank_ticks)(
                    axis.value_at(share_at(plot_.top)), axis.value_at(share_at(plot_.bottom)), most)
              : axis.ticks(share_at(plot_.top), share_at(plot_.bottom), most, scores_are_durations());
  const std::vector<std::string> labels = format_values(ticks, !is_rank && scores_are_durations());
  scene.clip_to(spec_.bounds);
  LabelSpace space;
  for (std::size_t index = 0; index < ticks.size(); ++index) {
    const float y = placement_.top_px + static_cast<float>(axis.share(ticks[index])) * placement_.px_per_score;
    if (y < plot_.top || y > plot_.bottom || !space.claim(tick_row(y))) continue;
    scene.add(Box{horizontal_rule(y, plot_.left, plot_.right), theme_.grid});
    draw_y_tick(scene, labels[index], y, EdgeLabels::Side::left);
  }
}

bool StepChart::draw_track_callout(Scene& scene, LabelSpace& space, ItemIndex item, bool must_fit,
                                   std::optional<Color> ink) const {
  std::vector<std::pair<std::uint32_t, glm::vec2>> places;
  for (EntryIndex entry = dataset_.item_begin[item]; entry < dataset_.item_begin[item + 1]; ++entry) {
    const glm::vec2 place(time_.x_px(dataset_.entry_step[entry]), entry_y_px(entry).value_or(-1e9F));
    if (plot_.grown(1, 1).contains(place)) places.emplace_back(ranking_->position[entry], place);
  }
  std::ranges::stable_sort(places, {}, [](const auto& place) { return place.first; });
  // Another of its places, with the name close by, is better than a long leader.
  const auto fits = [&](const auto& place) { return draw_callout(scene, space, item, place.second, false, ink); };
  return std::any_of(places.begin(), places.end(), fits) ||
         (must_fit && !places.empty() && draw_callout(scene, space, item, places.front().second, true, ink));
}

LabelSpace StepChart::make_label_space() const {
  LabelSpace space;
  for (const Brush& brush : view().filters.brushes) {
    if (const auto rect = brush_rect(brush)) space.reserve(rect->clipped(plot_).grown(2, 2));
  }
  return space;
}

void StepChart::draw_polyline(Scene& scene, ItemIndex item, Color color, float width_px) const {
  const About about(scene, {item});
  std::vector<std::vector<glm::vec2>> runs;
  for (const TrackPoint& point : placement_.tracks->of(item)) {
    // A lone point is a line from itself to itself: a dot.
    if (!point.has(TrackPoint::joins_previous)) runs.emplace_back(1, placement_.at(point));
    runs.back().push_back(placement_.at(point));
  }
  // Context needs no casing.
  for (const auto& run : runs) {
    if (color != theme_.context) scene.add(Line{run, theme_.page, width_px + (run.size() == 2 ? 5 : 2.3F)});
  }
  for (const auto& run : runs) scene.add(Line{run, color, width_px + (run.size() == 2 ? 3 : 0)});
}

void StepChart::place_scores(float padding_px) {
  const Span& span = view().zoom.y;
  const double height = plot_.height() / span.length();
  padding_px = std::min(padding_px, plot_.height() / 4);
  placement_ = {.tracks = tracks_->tracks,
                .columns = time_.columns(),
                .top_px = static_cast<float>(plot_.top + padding_px - span.begin * height),
                .px_per_score = static_cast<float>(height - 2 * padding_px)};
}

float StepChart::most_time_zoom() const {
  const auto& steps = dataset_.steps;
  double shortest = steps.back().time - steps.front().time;
  for (std::size_t step = 1; step < steps.size(); ++step)
    shortest = std::min(shortest, steps[step].time - steps[step - 1].time);
  const double slots =
      view().even_steps || shortest <= 0 ? steps.size() : 1 + (steps.back().time - steps.front().time) / shortest;
  return static_cast<float>(std::clamp(slots * spacing::widest_step_label / plot_.width(), 1.0, 1e4));
}

}  // namespace rankscope
