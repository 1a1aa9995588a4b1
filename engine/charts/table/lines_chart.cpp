#include "engine/charts/table/lines_chart.h"

#include <fmt/format.h>

#include "engine/charts/control/edits.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr std::size_t most_faint_lines = 40;  // more would hide the line that was asked for

// The chart's own ranking is by the column.
ChartSpec ranked_by_column(const Dataset& dataset, ChartSpec spec) {
  ViewState& view = spec.view;
  view.focus.reset();
  view.zoom = {};
  if (!view.is_highlighted(view.table.lines->item)) view.highlighted.push_back(view.table.lines->item);
  if (const TableColumn column = view.table.lines->column; column >= 0)
    forget_named_errors(std::exchange(view.ranking, {{as_activated(dataset, view.ranking, column)}}), view);
  view.filters = {};
  view.colors.by = "none";  // the lines take the table's colours
  return spec;
}

}  // namespace

LinesChart::LinesChart(Model& model, Typesetter& type, const ChartSpec& spec)
    : StepChart(model, type, ranked_by_column(model.dataset(), spec)),
      table_colors_(colors_in(model, spec.view)),
      strong_(view().highlighted) {
  std::erase(strong_, clicked_);
  strong_.push_back(clicked_);
  if (const auto shown = model.selection(spec.view); shown->items.size() <= most_faint_lines)
    faint_ = filtered(shown->items, [&](ItemIndex item) { return !view().is_highlighted(item); });
  TrackRequest request{.quantity = is_by_rank_ ? TrackRequest::Quantity::rank : TrackRequest::Quantity::score,
                       .scale = is_by_rank_ && has_log_ranks_ ? ScoreScale::logarithmic : ScoreScale::global,
                       .fitted_items = joined({strong_, faint_})};
  std::sort(request.fitted_items.begin(), request.fitted_items.end());
  tracks_ = tracks_of(model, view().ranking, request);

  const EdgeLabels::Widths widths = label_widths(0.26F, !is_by_rank_);
  lay_out_plot(lay_out_frame("Lines", {}), is_by_rank_ ? rank_width_px() + spacing::tick_gutter : spacing::value_gutter,
               widths.total_px(), true);
  place_scores(10);
  // Values grow upwards, even where lower is better; ranks have the first at the top.
  if (!is_by_rank_ && ranking_->lower_is_better && !ranking_->is_mean_rank) {
    placement_.top_px += placement_.px_per_score;
    placement_.px_per_score = -placement_.px_per_score;
  }

  std::vector<EdgeLabel> wanted;
  for (const ItemIndex item : request.fitted_items) {
    const ItemSummary& own = summary_->items[item];
    if (own.steps == 0 || dataset_.entry_step[own.last] + 1 < dataset_.step_count()) continue;
    wanted.push_back(edge_label(own.last, placement_.at(*tracks_->point(own.last))));
    wanted.back().color = line_color(item);
  }
  set_edge_labels(std::move(wanted), EdgeLabels::Side::right, widths, false);
}

// Its colour in the other views if that is one of its own here, and otherwise one of the palette.
Color LinesChart::line_color(ItemIndex item) const {
  const auto place = std::find(strong_.rbegin(), strong_.rend(), item);
  const Color own = table_colors_->colors[item];
  const bool is_distinct = !Theme::is_grey(own) && std::none_of(strong_.rbegin(), place, [&](ItemIndex other) {
    return table_colors_->colors[other] == own;
  });
  return is_distinct || place == strong_.rend()
             ? own
             : theme_.categories[(2 + (place - strong_.rbegin())) % theme_.categories.size()];
}

void LinesChart::draw(Scene& scene) const {
  draw_y_axis(scene, is_by_rank_);
  draw_background(scene);
  scene.clip_to(plot_.grown(spacing::line_overhang, 0));
  for (const ItemIndex item : faint_) draw_polyline(scene, item, theme_.context, 1.1F);
  for (const ItemIndex item : strong_) draw_interval_band(scene, item, line_color(item));
  for (const ItemIndex item : strong_) draw_polyline(scene, item, line_color(item), item == clicked_ ? 3.6F : 1.7F);
  LabelSpace space;
  for (const ItemIndex item : strong_) {
    if (!right_labels_.has(item)) draw_track_callout(scene, space, item, true);
  }
  draw_edge_labels(scene);
  // The last stage of the change from the table: the lines appear from the left.
  if (const float shown = spec_.motion.lines_shown; shown < 1) {
    const Rect body{spec_.bounds.left, plot_.top - 8, spec_.bounds.right, plot_.bottom + time_axis_height_px};
    scene.add(Box{{std::lerp(plot_.left, body.right, shown), body.top, body.right, body.bottom}, theme_.page});
    scene.add(Box{body, theme_.page.faded(1 - 3 * shown)});
  }
  draw_frame(scene, fmt::format("{}: {} {}.", dataset_.label_of(clicked_),
                                is_by_rank_ ? "rank " + ranked_how() : describe_ranking(dataset_, view().ranking),
                                dataset_.steps_are_conditions ? "under each condition" : "over time"));
}

void LinesChart::draw_hovered(Scene& scene, const Hit& hit) const {
  scene.clip_to(plot_.grown(spacing::line_overhang, 0));
  draw_polyline(scene, hit.item, theme_.hover);
}

void LinesChart::draw_inspector(Scene& scene, StepIndex step) const {
  const float x = time_.x_px(step);
  scene.clip_to(spec_.bounds);
  scene.add(Box{vertical_rule(x, plot_.top, plot_.bottom + 6), theme_.ink});
  const auto draw_tag = [&](const std::string& text, glm::vec2 anchor, Align align, Color fill) {
    const Text tag{text, anchor, {11, 600, true}, Theme::text_on(fill), align};
    scene.add(Box{type_.bounds(tag).grown(5, 2), fill, 4});
    scene.add(tag);
  };
  const std::string label = type_.fit(dataset_.steps[step].label, {11, 600, true}, spacing::widest_step_label);
  draw_tag(label, {x, plot_.top - 4},
           x > plot_.right - 70  ? Align::right
           : x < plot_.left + 70 ? Align::left
                                 : Align::centre,
           theme_.ink);

  std::vector<std::pair<float, EntryIndex>> points;
  for (const ItemIndex item : strong_) {
    if (const auto entry = dataset_.find_entry(item, step); entry && entry_y_px(*entry))
      points.emplace_back(*entry_y_px(*entry), *entry);
  }
  std::sort(points.begin(), points.end());
  points.resize(std::min(points.size(), static_cast<std::size_t>(plot_.height() / 18)));
  const std::vector<float> wanted = mapped(points, [](const auto& point) { return point.first; });
  const std::vector<float> ys = spread_labels(wanted, 18, plot_.top + 14, plot_.bottom - 8);
  const std::vector<double> values = mapped(points, [&](const auto& point) -> double {
    return is_by_rank_ ? ranking_->rank[point.second] : ranking_->score[point.second];
  });
  const std::vector<std::string> texts = format_values(values, !is_by_rank_ && scores_are_durations());
  const bool is_on_left = x > plot_.right - 90;
  for (std::size_t index = 0; index < points.size(); ++index) {
    const Color color = line_color(dataset_.entry_item[points[index].second]);
    scene.add(dot_at({x, points[index].first}, theme_.page, 11));
    scene.add(dot_at({x, points[index].first}, color, 8));
    draw_tag(texts[index], {x + (is_on_left ? -14 : 14), ys[index]}, is_on_left ? Align::right : Align::left, color);
  }
}

std::optional<Hit> LinesChart::pick(glm::vec2 point_px) const {
  const EdgeLabel* const label = right_labels_.pick(point_px);
  return label != nullptr ? std::optional(Hit{label->item}) : std::nullopt;
}

}  // namespace rankscope
