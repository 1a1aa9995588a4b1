#include "engine/charts/ensemble/ensemble_chart.h"

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include "engine/charts/control/edits.h"
#include "engine/style/numbers.h"

namespace rankscope {

EnsembleChart::EnsembleChart(Model& model, Typesetter& type, ChartSpec spec, const std::string& panel_name)
    : StepChart(model, type, std::move(spec)), layers_(is_difference() ? no_ensemble_layers : options().layers) {
  constexpr float least_interval_px = 30;
  constexpr float counts_height_px = 16;
  constexpr float last_bars_px = 44;  // the room that the last step's histogram needs
  layers_.deviations &= ranking_->is_ensemble && spec_.bounds.height() > 380;  // the main plot keeps most
  layers_.detail &= ranking_->is_ensemble && spec_.bounds.height() > 480 && !view().highlighted.empty();
  // Elements range over the whole list, and two selections are compared on one axis.
  if (has_marks() || view().comparison) request_.reached_rank = std::ranges::max(ranking_->list_length);
  if (view().comparison) {
    request_.reached_rank =
        std::max(request_.reached_rank, std::ranges::max(model.ranking(view().comparison->ranking)->list_length));
  }
  if (has_log_ranks_) request_.scale = ScoreScale::logarithmic;
  tracks_ = tracks_of(model, view().ranking, request_);

  Rect room = lay_out_frame(panel_name, legend());
  const Rect whole = room;
  if (layers_.deviations) room.top += DeviationStrip::height_px - 4;
  if (has_marks()) room.top += counts_height_px;
  if (layers_.detail) room.bottom -= std::round(0.33F * room.height());
  const bool has_names = layers_.circles && room.width() > spacing::roomy_width;
  // A rank beside a name would not be its height on this axis.
  EdgeLabels::Widths widths = label_widths(0.2F, false);
  widths.rank_px = 0;
  const float right = has_names ? widths.total_px() : layers_.detail ? 56 : 4;
  const float half_step_px = (room.width() - right) / 2 / static_cast<float>(dataset_.step_count());
  const float overhang = has_marks() ? std::max(0.0F, last_bars_px - half_step_px) : 0;
  lay_out_plot(room, std::max(rank_width_px() + spacing::tick_gutter, layers_.deviations ? 38.0F : 0),
               right + overhang);
  plot_.right += overhang;

  // Room for the blur. Not a whole number of cells, or the leader would run along an edge between two.
  const float half_rank_px = plot_.height() / 2 / static_cast<float>(std::max(1.0, request_.reached_rank));
  place_scores(std::max(2.25F * options().smoothing_px, has_marks() ? half_rank_px : 0));
  if (has_marks() || layers_.deviations || layers_.detail) choose_steps();

  const double least_interval = axis_extent() / placement_.px_per_score * least_interval_px;
  intervals_ = has_log_ranks_ ? Intervals::growing(std::pow(10.0, std::min(least_interval, 9.0)),
                                                   std::ranges::max(ranking_->list_length) + 1)
                              : Intervals{round_unit(std::max(1.0, least_interval))};
  const Distributor distributor{model,
                                view(),
                                *ranking_,
                                intervals_,
                                intervals_.of(rank_at(plot_.top)),
                                intervals_.of(rank_at(plot_.bottom)),
                                [this](double rank) { return rank_y_px(rank); }};
  if (layers_.histograms) longest_bar_ = distributor.fill_bars(distributions_);
  for (Distribution& distribution : distributions_) {
    if (layers_.circles) distributor.fill_circles(distribution);
  }
  if (has_names) label_ends(widths);
  if (layers_.deviations) {
    deviations_.emplace(model, view(), distributions_,
                        Rect{plot_.left, whole.top - 8, plot_.right, whole.top - 8 + DeviationStrip::height_px});
  }
  if (layers_.detail) {
    elements_.emplace(model, view(), view().highlighted.back(), time_, distributions_,
                      Rect{plot_.left, room.bottom + 28, plot_.right, std::max(room.bottom + 44, whole.bottom - 2)},
                      whole.right);
  }
}

void EnsembleChart::choose_steps() {
  constexpr float least_step_pitch_px = 78;  // room for a histogram between two steps
  const StepIndex anchor = std::clamp(view().step, time_.first_visible(), time_.last_visible());
  std::vector<StepIndex> steps = {anchor};
  // A little crowding is better than leaving out every other one of a few steps.
  const float even_pitch = plot_.width() / static_cast<float>(time_.last_visible() - time_.first_visible() + 2);
  const float pitch =
      even_pitch > 0.65F * least_step_pitch_px ? std::min(even_pitch, least_step_pitch_px) : least_step_pitch_px;
  const auto offer = [&](StepIndex step) {
    const float x = time_.x_px(step);
    if (std::abs(x - time_.x_px(steps.back())) >= pitch && x > plot_.left + 20 && x < plot_.right - 30)
      steps.push_back(step);
  };
  for (StepIndex step = anchor; step > time_.first_visible(); --step) offer(step - 1);
  std::ranges::reverse(steps);
  for (StepIndex step = anchor + 1; step <= time_.last_visible(); ++step) offer(step);

  for (std::size_t index = 0; index < steps.size(); ++index) {
    const float x = time_.x_px(steps[index]);
    const float before = index > 0
                             ? 0.38F * (x - time_.x_px(steps[index - 1]))
                             : std::min(x - plot_.left, steps.size() > 1 ? 0.38F * (time_.x_px(steps[1]) - x) : 70);
    const float after = index + 1 < steps.size() ? 0.54F * (time_.x_px(steps[index + 1]) - x) : plot_.right - x - 2;
    Distribution& own = distributions_.emplace_back(
        Distribution{steps[index], x, x - std::clamp(before, 8.0F, 70.0F), x + std::clamp(after, 12.0F, 100.0F)});
    if (has_marks()) own.shown = step_census_of(model_, view(), own.step);
  }
}

void EnsembleChart::label_ends(const EdgeLabels::Widths& widths) {
  const Sampled candidates = label_candidates(selection_, time_.last_visible(), true);
  std::vector<EdgeLabel> wanted;
  for (const EntryIndex entry : candidates.entries) {
    const ItemIndex item = dataset_.entry_item[entry];
    const float y = depth_px(entry);
    if (y < plot_.top || y > plot_.bottom || !(is_shown(item) || view().is_highlighted(item))) continue;
    wanted.push_back(edge_label(entry, {plot_.right, y}));
    if (!wanted.back().is_strong) wanted.back().color = spread_color(entry);
  }
  const bool is_sparse = std::max(candidates.in_view, wanted.size()) > 150;  // most then go unnamed
  set_edge_labels(std::move(wanted), EdgeLabels::Side::right, widths, is_sparse, candidates.in_view);
}

double EnsembleChart::axis_extent() const { return std::max(has_log_ranks_ ? 0.01 : 1.0, tracks_->axis.extent(0)); }

float EnsembleChart::rank_y_px(double rank) const {
  // The edge of the first interval, half a rank above the leader, would be far up a logarithmic axis.
  const double along = has_log_ranks_ ? std::log10(std::max(rank, 0.9)) : rank - 1;
  return placement_.top_px + static_cast<float>(along / axis_extent() * placement_.px_per_score);
}

double EnsembleChart::rank_at(float y_px) const {
  return std::max(1.0,
                  tracks_->axis.value_at(std::clamp((y_px - placement_.top_px) / placement_.px_per_score, 0.0F, 1.0F)));
}

glm::vec2 EnsembleChart::most_zoom() const {
  return {most_time_zoom(), std::max(2.0F, summary_->worst_rank * 40 / plot_.height())};
}

StepIndex EnsembleChart::step_at(float x_px) const {
  for (const Distribution& own : distributions_) {
    if (has_marks() && x_px >= own.left_px && x_px <= own.right_px) return own.step;
  }
  return StepChart::step_at(x_px);
}

void EnsembleChart::brush(glm::vec2 from_px, glm::vec2 to_px, ViewState& edited) const {
  // With one metric a brush tests ranks, which differ from the mid-ranks that are drawn.
  if (!ranking_->is_mean_rank || is_aligned()) {
    StepChart::brush(from_px, to_px, edited);
    return;
  }
  const Rect dragged = drag_rect(from_px, to_px);
  const double precision = rank_y_px(2) - rank_y_px(1) > 2 ? 10 : 1;
  const auto rounded = [&](float y) { return std::round(rank_at(y) * precision) / precision; };
  if (!dragged.is_empty()) edited.set_brush({step_at(from_px.x), rounded(dragged.top), rounded(dragged.bottom)});
}

std::optional<Rect> EnsembleChart::brush_rect(const Brush& brush) const {
  if (!ranking_->is_mean_rank) return StepChart::brush_rect(brush);
  const Rect column = drag_rect({time_.x_px(brush.step), 0}, {});
  const float x = time_.x_px(brush.step);
  const auto y_of = [&](double rank) {
    return rank_y_px(std::clamp(rank, 1.0, std::max(1.0, tracks_->axis.value_at(1))));
  };
  return Rect{x, y_of(brush.low), x, y_of(brush.high)}.grown(column.width() / 2, brush_margin_px());
}

void EnsembleChart::share_bar_scale(EnsembleChart& other) {
  if (deviations_ && other.deviations_) deviations_->share_scale(*other.deviations_);
  // Each side's bars count as shares of its own items.
  const auto fullest = [](const EnsembleChart& side) {
    return 1.0 * side.longest_bar_ / std::max<std::size_t>(1, side.selection_->items.size());
  };
  const auto room_px = [](const EnsembleChart& side) {
    float widest = 0;
    for (const Distribution& own : side.distributions_) {
      for (const Distribution::Bar& bar : own.bars) widest = std::max(widest, bar.rect.width());
    }
    return widest;
  };
  if (room_px(*this) == 0 || room_px(other) == 0) return;
  const double px_per_share = std::min(room_px(*this), room_px(other)) / std::max(fullest(*this), fullest(other));
  for (EnsembleChart* const side : {this, &other}) {
    const double px_per_element = px_per_share / static_cast<double>(side->selection_->items.size());
    for (Distribution& own : side->distributions_) {
      for (Distribution::Bar& bar : own.bars)
        bar.rect.right = bar.rect.left + std::max(1.0F, static_cast<float>(px_per_element * bar.elements));
    }
  }
}

std::string EnsembleChart::note() const {
  const std::string height = (ranking_->is_mean_rank ? ranked_by() : "the rank " + ranked_how()) +
                             (has_log_ranks_ ? ", on a logarithmic axis" : "");
  const std::string items = format_count(selection_->items.size(), dataset_.item_noun);
  if (is_difference()) {
    return fmt::format("Where the {} of “{}” crowd more, or less, than “{}”, each as a share of its own. Height is {}.",
                       items, name_of_selection(dataset_, view()), view().comparison->name, height);
  }
  if (!has_marks())
    return fmt::format("Where the curves of {} crowd. Height is {}{}", items, height,
                       stresses_medians() ? ". Lines are the patterns’ medians." : ", with the best at the top.");
  std::string note = fmt::format("{} at {}.", items, height);
  if (layers_.histograms) {
    note += fmt::format(" Bars count their ranks{}, {}.", ranking_->is_ensemble ? " under each metric" : "",
                        view().comparison ? "on one scale for both" : "up to " + format_count(longest_bar_));
  }
  if (deviations_) note += " Above: the metrics that put them higher or lower than that mean.";
  return note;
}

void EnsembleChart::draw(Scene& scene) const {
  draw_y_axis(scene, true);
  draw_background(scene);
  draw_paths(scene);
  LabelSpace space = make_label_space();
  if (stresses_medians()) {
    Scene names{.size_px = scene.size_px};
    names.clip_to(plot_);
    draw_medians(scene, names, space);
    scene.append(std::move(names));
  }
  draw_bars(scene);
  draw_brushes(scene);
  scene.clip_to(plot_);
  for (const ItemIndex item : strong_items()) draw_interval_band(scene, item, theme_.accent);
  for (const ItemIndex item : view().highlighted) draw_item(scene, item, false);
  draw_circles(scene, space);
  for (const ItemIndex item : view().highlighted) {
    if (!right_labels_.has(item)) draw_track_callout(scene, space, item, true);
  }
  draw_edge_labels(scene);
  if (has_marks()) draw_counts(scene);
  if (deviations_) deviations_->draw(scene, type_, theme_);
  if (elements_) elements_->draw(scene, type_, theme_);
  draw_frame(scene, note());
}

void EnsembleChart::draw_hovered(Scene& scene, const Hit& hit) const {
  scene.clip_to(plot_);
  draw_item_details(scene, hit.item, !hit.step);
}

std::optional<Group> EnsembleChart::pick_group(glm::vec2 point_px) const {
  for (const Distribution& own : distributions_) {
    for (const Distribution::Crowd& crowd : own.crowds) {
      if (plot_.contains(point_px) && crowd.rect.contains(point_px)) return group_of(own, crowd);
    }
    for (const Distribution::Bar& bar : own.bars) {
      // A short bar is hard to hit.
      const Rect target{bar.rect.left, bar.rect.top - 1, std::max(bar.rect.right, bar.rect.left + 12),
                        bar.rect.bottom + 1};
      if (plot_.contains(point_px) && target.contains(point_px)) return group_of(own, bar);
    }
  }
  if (deviations_ && point_px.y < plot_.top) return deviations_->pick(point_px);
  return elements_ ? elements_->pick(point_px) : std::nullopt;
}

std::optional<Hit> EnsembleChart::pick(glm::vec2 point_px) const {
  if (const std::optional<Hit> label = pick_edge_label(point_px)) return label;
  if (!plot_.contains(point_px)) return std::nullopt;
  std::optional<Hit> nearest;
  float least_distance = circle_radius_px + 3;
  for (const Distribution& own : distributions_) {
    for (const Distribution::Circle& circle : own.circles) {
      if (!(glm::distance(circle.centre_px, point_px) < least_distance)) continue;
      least_distance = glm::distance(circle.centre_px, point_px);
      nearest = Hit{dataset_.entry_item[circle.entry], own.step};
    }
  }
  return nearest || options().paths == Paths::none ? nearest : pick_path(point_px);
}

std::optional<Hit> EnsembleChart::pick_path(glm::vec2 point_px) const {
  const StepIndex step = time_.nearest_step(point_px.x);
  const float offset = point_px.x - time_.x_px(step);
  std::optional<Hit> nearest;
  float least_distance = 10;
  for (const EntryIndex entry : entries_near(step, point_px.y)) {
    if (!is_shown(dataset_.entry_item[entry])) continue;
    const TrackPoint* const point = tracks_->point(entry);
    float y = placement_.y_px(*point);
    if (point->has(offset < 0 ? TrackPoint::joins_previous : TrackPoint::joins_next)) {
      const glm::vec2 neighbour = placement_.at(point[offset < 0 ? -1 : 1]);
      y = std::lerp(y, neighbour.y, offset / (neighbour.x - time_.x_px(step)));
    }
    if (!(std::abs(y - point_px.y) < least_distance)) continue;
    least_distance = std::abs(y - point_px.y);
    nearest = Hit{dataset_.entry_item[entry], step};
  }
  return nearest;
}

}  // namespace rankscope
