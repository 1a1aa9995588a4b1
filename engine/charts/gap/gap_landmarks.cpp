#include <ranges>

#include "engine/charts/gap/gap_chart.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr float usual_spacing_px = 4;
// Device pixels: lines any closer merge. A unit that needs no thought (a point, a minute) may come this close.
constexpr float closest_spacing = 2.05F;

// How many times the last rank at a step is its first.
double place_reach(const Ranking& ranking, StepIndex step) {
  const std::span<const EntryIndex> standings = ranking.standings(step);
  return standings.empty() ? 0 : 1.0 * ranking.rank[standings.back()] / ranking.rank[standings.front()];
}

double round_factor(double least) {
  for (const double factor : {1.01, 1.02, 1.05, 1.1, 1.25, 1.5, 2.0, 5.0}) {
    if (factor >= least) return factor;
  }
  return std::pow(10.0, std::ceil(std::log10(least)));
}

}  // namespace

std::optional<double> GapChart::landmark_unit() const {
  const bool is_gap_chart = std::abs(options().morph - GapOptions::gap_chart) < 0.04F;  // a slider seldom stops exactly
  if (!options().landmarks || !is_gap_chart || ribbons_are_thin_ || has_log_ranks_ || step_width_px() < 5)
    return std::nullopt;
  double extent = 0;
  for (StepIndex step = 0; step < dataset_.step_count(); ++step) extent = std::max(extent, tracks_->axis.extent(step));
  if (extent == 0 || !std::isfinite(extent)) return std::nullopt;

  const double per_px = extent / placement_.px_per_score;
  const bool is_logarithmic = score_scale() == ScoreScale::logarithmic;
  const auto can_be_seen = [&](double unit) {
    return (is_logarithmic ? std::log10(unit) : unit) >= per_px * closest_spacing / spec_.scale;
  };
  if (options().landmark_unit && can_be_seen(*options().landmark_unit)) return options().landmark_unit;
  if (is_logarithmic) return round_factor(std::pow(10.0, per_px * usual_spacing_px));

  const double unit = round_unit(per_px * usual_spacing_px, scores_are_durations());
  const std::span<const EntryIndex> sample = drawn_standings(time_.last_visible());
  bool is_whole = true;
  for (std::size_t index = 0; index < sample.size() && is_whole; index += 1 + sample.size() / 1000)
    is_whole = std::fmod(ranking_->score[sample[index]], 1) == 0;
  if (unit < 1 && is_whole) return 1;
  const double natural = scores_are_durations() && unit > 60 ? 60 : 1;  // whole minutes
  return unit > natural && can_be_seen(natural) ? natural : unit;
}

std::string GapChart::describe_landmarks() const {
  const std::optional<double> unit = landmark_unit();
  if (!unit) return "";
  std::string amount = format_values(std::array{*unit}).front();
  if (score_scale() == ScoreScale::logarithmic) {
    amount = *unit < 2 ? format_value((*unit - 1) * 100) + "%" : "a factor of " + format_value(*unit);
  } else if (scores_are_durations()) {
    amount = describe_duration(*unit);
  } else if (scores_are_ranks()) {
    amount += *unit == 1 ? " place" : " places";
  } else if (!dataset_.matches.empty() && ranked_by() == "Pts") {
    amount += *unit == 1 ? " point" : " points";
  }
  return "; each thin line is " + amount;
}

void GapChart::draw_gap_landmarks(Scene& scene) const {
  const std::optional<double> unit = landmark_unit();
  if (!unit) return;
  const double warped_unit = score_scale() == ScoreScale::logarithmic ? std::log10(*unit) : *unit;
  for (StepIndex step = time_.first_near(); step <= time_.last_near(); ++step) {
    const Column& column = placement_.columns[step];
    const float half_width = std::min(column.centre_px - column.left_px, column.right_px - column.centre_px) *
                             std::max(0.35F, options().box_width);
    const double spacing = placement_.px_per_score * warped_unit / tracks_->axis.extent(step);
    const std::span<const EntryIndex> standings = drawn_standings(step);
    const std::span<const EntryIndex> visible = visible_standings(step);
    const std::size_t first_visible = visible.data() - standings.data();
    const std::size_t end = std::min(standings.size(), first_visible + visible.size() + 1);
    for (std::size_t index = std::max<std::size_t>(1, first_visible); index < end && std::isfinite(spacing); ++index) {
      // One line in the middle of each whole unit of the gap.
      const TrackPoint& upper = *tracks_->point(standings[index - 1]);
      const double top = placement_.y_px(upper) + half_mark_px_;
      const double units = std::floor(
          (tracks_->point(standings[index])->score - upper.score) * placement_.px_per_score / spacing + 1e-3);
      const auto first = static_cast<long long>(std::max(0.0, (plot_.top - top) / spacing));
      for (long long line = first; static_cast<double>(line) < units && top + line * spacing < plot_.bottom; ++line) {
        const auto y = static_cast<float>(top + (line + 0.5) * spacing);
        scene.add(
            Box{{column.centre_px - half_width, y - 0.35F, column.centre_px + half_width, y + 0.35F}, theme_.rule});
      }
    }
  }
}

void GapChart::draw_score_landmarks(Scene& scene, Scene& text_layer, LabelSpace& space) const {
  // Only where height is the score alone, and the same score at every step.
  const float opacity = (options().morph - 0.96F) / 0.04F;
  if (opacity <= 0 || !options().landmarks || score_scale() == ScoreScale::per_step || view().focus) return;
  const ScoreAxis& axis = tracks_->axis;
  const float top = placement_.top_px + placement_.columns.front().shift_px;
  const auto share_at = [&](float y) { return std::clamp((y - top) / placement_.px_per_score, 0.0F, 1.0F); };
  const std::vector<double> ticks = axis.ticks(share_at(plot_.top), share_at(plot_.bottom),
                                               plot_.height() / spacing::tick_pitch, scores_are_durations());
  const std::vector<std::string> labels = format_values(ticks, scores_are_durations());
  for (std::size_t index = 0; index < ticks.size(); ++index) {
    const float y = top + static_cast<float>(axis.share(ticks[index])) * placement_.px_per_score;
    scene.add(Box{horizontal_rule(y, plot_.left, plot_.right), theme_.rule.faded(0.7F * opacity)});
    const Text label{labels[index], {plot_.left + 3, y + (y < plot_.top + 16 ? 9 : -8)},
                     fonts::tick,   theme_.muted.faded(opacity),
                     Align::left,   theme_.page.faded(opacity)};
    if (space.claim(type_.bounds(label))) text_layer.add(label);
  }
}

void GapChart::draw_rank_ticks(Scene& scene, EdgeLabels::Side side) const {
  const EdgeLabels& names = side == EdgeLabels::Side::left ? left_labels_ : right_labels_;
  StepIndex step = side == EdgeLabels::Side::left ? time_.first_visible() : time_.last_visible();
  if (is_aligned()) {
    if (side == EdgeLabels::Side::right) return;
    // Its ranks lie at the same heights at every place, and the ends of a timeline hold few of them.
    const auto reach = [&](StepIndex place) { return place_reach(*ranking_, place); };
    step = std::ranges::max(std::views::iota(StepIndex{0}, dataset_.step_count()), {}, reach);
  }
  const std::span<const EntryIndex> visible = visible_standings(step);
  // Where most items are named, their labels give the ranks already.
  if (visible.empty() ||
      (!names.is_empty() && (view().filters.top > 0 || selection_->items.size() * 2 > summary_->best_first.size())))
    return;
  const double first = ranking_->rank[visible.front()];
  const double last = ranking_->rank[visible.back()];
  const float height = *entry_y_px(visible.back()) - *entry_y_px(visible.front());
  std::vector<double> ticks = (has_log_ranks_ ? log_rank_ticks : rank_ticks)(first, last, height / 44);
  // The leaders are usually far apart, and deserve finer ticks.
  for (const double rank : {100, 10, 1000, 50, 500, 20, 200, 5}) {
    if (rank > first && rank < last && (ticks.size() < 2 || rank < ticks[1])) ticks.push_back(rank);
  }
  LabelSpace space;
  for (const double rank : ticks) {
    const auto entry =
        std::ranges::partition_point(visible, [&](EntryIndex other) { return ranking_->rank[other] < rank; });
    if (entry == visible.end()) continue;
    // The axis spaces positions, so where no item has the round rank, the tick has that of the next one.
    const float y = *entry_y_px(*entry);
    if (space.claim({0, y - 11, 1, y + 11})) draw_y_tick(scene, format_count(ranking_->rank[*entry]), y, side);
  }
}

void GapChart::draw_matches(Scene& scene, LabelSpace& space) const {
  if (!view().focus || dataset_.matches.empty()) return;
  const float progress = spec_.motion.focus_progress;
  for (const Match& match : dataset_.matches) {
    const auto [own, other] = match.sides_for(*view().focus);
    if (own.team != view().focus) continue;
    const auto own_entry = dataset_.find_entry(own.team, own.step);
    const auto other_entry = dataset_.find_entry(other.team, own.step);
    if (!own_entry || !other_entry || !entry_y_px(*own_entry)) continue;
    const Column& column = placement_.columns[own.step];
    const float width = std::clamp((column.right_px - column.left_px) * 0.16F, 1.5F, 5.0F);
    const glm::vec2 from(column.centre_px, *entry_y_px(*own_entry));
    const glm::vec2 to(from.x, std::lerp(from.y, entry_y_px(*other_entry).value_or(plot_.bottom + 20), progress));
    const Color color = own.goals > other.goals ? theme_.good : own.goals < other.goals ? theme_.bad : theme_.muted;
    scene.add(Line{{from, to}, theme_.page, width + 2});
    scene.add(dot_at(to, theme_.page, 2 * width + 2));
    scene.add(Line{{from, to}, color, width});
    scene.add(dot_at(to, color, 2 * width));
    space.reserve(
        Rect{from.x, std::min(from.y, to.y), from.x, std::max(from.y, to.y)}.grown(width, width).clipped(plot_));
  }
}

Legend GapChart::legend() const {
  Legend legend = spec_.shares_legend && colors_->patterns ? Legend() : colors_->legend;
  if (!view().focus || dataset_.matches.empty() || !legend.ramp.stops.empty()) return legend;
  legend.swatches.insert(legend.swatches.end(),
                         {{"match won", theme_.good}, {"drawn", theme_.muted}, {"lost", theme_.bad}});
  return legend;
}

}  // namespace rankscope
