// Finds Colorslope's lines at a height, for labels and hit tests, without going through them all in each frame.

#include <glm/geometric.hpp>

#include "engine/charts/parts/label_sample.h"
#include "engine/charts/slope/colorslope_chart.h"
#include "engine/model/lookup/point_buckets.h"
#include "engine/scene/strand_geometry.h"

namespace rankscope {
namespace {

// From 0 at the first step to 1 at the last. No zoom changes it.
float share_of_time(const std::vector<Column>& columns, float x_px) {
  return (x_px - columns.front().centre_px) / std::max(1e-6F, columns.back().centre_px - columns.front().centre_px);
}

// An item's point is the scores that its line would have at the first and the last step of all.
PointBuckets bucket_lines(const TrackPlacement& placement) {
  std::vector<PointBuckets::Member> members;
  for (ItemIndex item = 0; item + 1 < placement.tracks->item_begin.size(); ++item) {
    const std::span<const TrackPoint> track = placement.tracks->of(item);
    if (track.empty()) continue;
    const float from = share_of_time(placement.columns, placement.columns[track.front().step].centre_px);
    const float to = share_of_time(placement.columns, placement.columns[track.back().step].centre_px);
    const float rise = to > from ? (track.back().score - track.front().score) / (to - from) : 0;
    members.push_back({track.front().score + rise * glm::vec2(-from, 1 - from), item});
  }
  return PointBuckets(std::move(members));
}

struct LinesFromTop {
  std::vector<EntryIndex> entries;
  std::vector<ItemIndex> items;
};

// By the height of their lines at the step of these entries. No zoom changes that order.
LinesFromTop sort_lines(const Dataset& dataset, const TrackSet& tracks, const std::vector<Column>& columns,
                        std::span<const EntryIndex> entries) {
  const TrackPlacement in_scores{.tracks = tracks.tracks, .columns = columns, .px_per_score = 1};
  auto keyed = mapped(entries, [&](EntryIndex entry) {
    const std::span<const TrackPoint> track = tracks.tracks->of(dataset.entry_item[entry]);
    return std::pair(slope_point(in_scores, track, *tracks.point(entry)).y, entry);
  });
  std::ranges::sort(keyed);
  LinesFromTop lines;
  for (const auto& [score, entry] : keyed) {
    lines.entries.push_back(entry);
    lines.items.push_back(dataset.entry_item[entry]);
  }
  return lines;
}

}  // namespace

// On a timeline, or zoomed in time, the lines do not pass a step in the order of its standings.
StepChart::Sampled ColorslopeChart::sample_in_view(const std::shared_ptr<const Selection>& among, StepIndex step,
                                                   float pitch_px) const {
  constexpr std::size_t most_taken_whole = 2000;  // beyond it, going through every item would slow a frame
  if (!is_aligned() && view().zoom.x == Span()) return StepChart::sample_in_view(among, step, pitch_px);
  if (among->items.size() <= most_taken_whole) {
    const ShownStandings shown = shown_standings_of(model_, view().ranking, among, step);
    return {{shown.entries.begin(), shown.entries.end()}};
  }

  static constexpr Memo<std::tuple<std::shared_ptr<const Tracks>, bool, StepIndex>, LinesFromTop> memo{4};
  const auto lines = model_.memos().get(memo, {placement_.tracks, view().even_steps, step}, [&] {
    return sort_lines(dataset_, *scale_.tracks, placement_.columns, ranking_->standings(step));
  });
  const auto y_of = [&](EntryIndex entry) { return slope_point_px(entry).y; };
  const auto count_above = [&](float y_px) -> std::uint32_t {
    return std::ranges::lower_bound(lines->entries, y_px, {}, y_of) - lines->entries.begin();
  };
  const std::uint32_t above = count_above(plot_.top);
  const LabelledList list{count_above(plot_.bottom) - above,
                          [&](std::uint32_t index) { return y_of(lines->entries[above + index]); },
                          [&](std::uint32_t index) { return above + index + 1; }, above == 0};
  PartialSample part = sample_part_for_labels(list, std::span(lines->items).subspan(above, list.size), among->is_shown,
                                              plot_.height(), pitch_px);
  for (std::uint32_t& index : part.indices) index = lines->entries[above + index];
  return {std::move(part.indices), part.at_least};
}

std::optional<Hit> ColorslopeChart::pick(glm::vec2 point_px) const {
  if (const std::optional<Hit> label = pick_edge_label(point_px)) return label;
  if (!plot_.contains(point_px)) return std::nullopt;
  std::optional<Hit> nearest;
  float least_distance = line_width_px_ / 2 + 4;
  const auto offer = [&](ItemIndex item, float bonus_px) {
    const std::span<const TrackPoint> track = placement_.tracks->of(item);
    if (track.empty()) return;
    const glm::vec2 start = placement_.at(track.front());
    const glm::vec2 run = placement_.at(track.back()) - start;
    const float along = std::clamp(glm::dot(point_px - start, run) / std::max(glm::dot(run, run), 1e-6F), 0.0F, 1.0F);
    const float distance = glm::distance(point_px, start + along * run) - bonus_px;
    if (distance >= least_distance) return;
    least_distance = distance;
    nearest = Hit{item, std::clamp(time_.nearest_step(point_px.x), track.front().step, track.back().step)};
  };

  const std::vector<Column>& columns = placement_.columns;
  const float time = std::clamp(share_of_time(columns, point_px.x), 0.0F, 1.0F);
  const float width = std::max(1e-6F, columns.back().centre_px - columns.front().centre_px);
  const auto distance_to_lines = [&](const Rect& ends) {
    const float highest = placement_.top_px + std::lerp(ends.left, ends.top, time) * placement_.px_per_score;
    const float lowest = placement_.top_px + std::lerp(ends.right, ends.bottom, time) * placement_.px_per_score;
    const float steepest = std::max(ends.bottom - ends.left, ends.right - ends.top) * placement_.px_per_score / width;
    return std::max(highest - point_px.y, point_px.y - lowest) / std::sqrt(1 + steepest * steepest);
  };
  static constexpr Memo<std::tuple<std::shared_ptr<const Tracks>, bool>, PointBuckets> memo;
  model_.memos()
      .get(memo, {placement_.tracks, view().even_steps}, [&] { return bucket_lines(placement_); })
      ->visit_within(least_distance, distance_to_lines, [&](ItemIndex item) {
        if (is_chosen(item)) offer(item, 0);
      });
  for (const ItemIndex item : view().highlighted) offer(item, 3);
  return nearest;
}

}  // namespace rankscope
