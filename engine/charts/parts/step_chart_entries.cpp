// Finds the entries at a height, for labels, hit tests and brushes. The standings run down the plot, so the cost
// follows the pixels and not the items.

#include "engine/charts/parts/label_sample.h"
#include "engine/charts/parts/step_chart.h"

namespace rankscope {

std::optional<float> StepChart::entry_y_px(EntryIndex entry) const {
  const TrackPoint* const point = tracks_->point(entry);
  return point != nullptr ? std::optional(placement_.y_px(*point)) : std::nullopt;
}

float StepChart::depth_px(EntryIndex entry) const {
  return entry_y_px(entry).value_or(std::numeric_limits<float>::infinity());
}

std::span<const EntryIndex> StepChart::entries_from(std::span<const EntryIndex> entries, float y_px) const {
  return {std::ranges::partition_point(entries, [&](EntryIndex entry) { return depth_px(entry) < y_px; }),
          entries.end()};
}

std::span<const EntryIndex> StepChart::entries_within(std::span<const EntryIndex> entries, float top_px,
                                                      float bottom_px) const {
  const std::span<const EntryIndex> rest = entries_from(entries, top_px);
  return rest.first(rest.size() - entries_from(rest, bottom_px).size());
}

StepChart::Sampled StepChart::sample_in_view(const std::shared_ptr<const Selection>& among, StepIndex step,
                                             float pitch_px) const {
  // A brush makes a new selection in every frame. From this size on, listing its entries would take most of that frame.
  constexpr std::size_t fewest_sampled_in_place = 20'000;
  const bool samples_in_place =
      among->items.size() >= fewest_sampled_in_place && among->items.size() < summary_->best_first.size();
  const ShownStandings listed = samples_in_place ? ShownStandings{ranking_->standings(step)}
                                                 : shown_standings_of(model_, view().ranking, among, step);
  const std::span<const EntryIndex> in_view = entries_within(listed.entries, plot_.top, plot_.bottom);
  const auto above = static_cast<std::uint32_t>(in_view.data() - listed.entries.data());
  // On a timeline, many entries share a position, and they need not be in its order.
  const auto position_at = [&](std::uint32_t index) {
    return is_aligned() ? above + index + 1 : ranking_->position[in_view[index]];
  };
  LabelledList list{static_cast<std::uint32_t>(in_view.size()),
                    [&](std::uint32_t index) { return depth_px(in_view[index]); }, position_at, above == 0};
  Sampled sampled;
  if (samples_in_place) {
    const StandingItems items = model_.items_by_position(view().ranking, step);
    list.has_leaders =
        std::ranges::none_of(std::span(*items).first(above), [&](ItemIndex item) { return among->is_shown[item]; });
    PartialSample part = sample_part_for_labels(list, std::span(*items).subspan(above, list.size), among->is_shown,
                                                plot_.height(), pitch_px);
    sampled = {std::move(part.indices), part.at_least};
  } else {
    sampled = {sample_for_labels(list, plot_.height(), pitch_px), in_view.size()};
  }
  for (EntryIndex& entry : sampled.entries) entry = in_view[entry];
  return sampled;
}

StepChart::Sampled StepChart::label_candidates(const std::shared_ptr<const Selection>& among, StepIndex step,
                                               bool is_sparse) const {
  Sampled sampled = sample_in_view(among, step, EdgeLabels::sampled_pitch_px(is_sparse));
  std::vector<EntryIndex>& entries = sampled.entries;
  for (const ItemIndex item : strong_items()) {
    const std::optional<EntryIndex> entry = dataset_.find_entry(item, step);
    if (!entry || !entry_y_px(*entry) || std::ranges::count(entries, *entry) > 0) continue;
    const auto is_after = [&](EntryIndex other) { return ranking_->position[other] > ranking_->position[*entry]; };
    entries.insert(std::ranges::find_if(entries, is_after), *entry);
  }
  return sampled;
}

std::vector<EntryIndex> StepChart::entries_near(StepIndex step, float y_px) const {
  constexpr std::size_t reach = 600;  // entries on either side; more lie too close to point at
  const ShownStandings shown = shown_standings_of(model_, view().ranking, selection_, step);
  std::span<const EntryIndex> near = shown.entries;
  if (near.size() > 2 * reach) {
    const std::size_t above = near.size() - entries_from(near, y_px).size();
    near = near.first(std::min(near.size(), above + reach)).subspan(above - std::min(above, reach));
  }
  std::vector<EntryIndex> entries(near.begin(), near.end());
  for (const ItemIndex item : view().highlighted) {
    if (const auto entry = dataset_.find_entry(item, step)) entries.push_back(*entry);
  }
  std::erase_if(entries, [&](EntryIndex entry) { return !entry_y_px(entry); });
  return entries;
}

void StepChart::brush(glm::vec2 from_px, glm::vec2 to_px, ViewState& edited) const {
  const Rect dragged = drag_rect(from_px, to_px);
  const Rect reached = dragged.grown(0, half_mark_px_);
  const StepIndex step = time_.nearest_step(dragged.centre().x);
  if (!is_aligned()) {
    const auto inside =
        entries_within(ranking_->standings(step), reached.top, std::nextafter(reached.bottom, INFINITY));
    if (!inside.empty())
      edited.set_brush({step, ranking_->brush_rank(inside.front()), ranking_->brush_rank(inside.back())});
    return;
  }
  std::vector<ItemIndex> inside;
  for (const EntryIndex entry : ranking_->standings(step)) {
    const ItemIndex item = dataset_.entry_item[entry];
    if (is_shown(item) && depth_px(entry) >= reached.top && depth_px(entry) <= reached.bottom) inside.push_back(item);
  }
  std::ranges::sort(inside);
  if (!inside.empty()) edited.filters.lasso = std::move(inside);
}

}  // namespace rankscope
