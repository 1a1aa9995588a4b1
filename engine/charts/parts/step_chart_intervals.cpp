// The bands around highlighted items. An edge of one lies where the item with that rank does, so they suit any axis.
#include "engine/charts/parts/step_chart.h"
#include "engine/charts/parts/view_intervals.h"

namespace rankscope {

std::string StepChart::describe_bands() const {
  const std::optional<IntervalKey> key = is_aligned() ? std::nullopt : intervals_in(model_, view());
  return key ? "Bands are the ranks that could be held: " + describe_basis(*key) + "." : "";
}

std::vector<Band> StepChart::interval_bands(ItemIndex item, float plateau) const {
  const std::optional<IntervalKey> key = is_aligned() ? std::nullopt : intervals_in(model_, view());
  if (!key) return {};
  const auto intervals = all_intervals(model_, *key);
  const bool are_ranks_given = !ranking_->is_ensemble && keeps_given_ranks(dataset_, view().ranking.metrics[0]);
  const auto y_of = [&](StepIndex step, std::uint32_t rank) {
    const std::span<const EntryIndex> standings = ranking_->standings(step);
    const auto is_better = [&](EntryIndex entry) { return ranking_->rank[entry] < rank; };
    const std::size_t place = are_ranks_given || ranking_->is_partial
                                  ? std::ranges::partition_point(standings, is_better) - standings.begin()
                                  : rank - 1;
    return entry_y_px(standings[std::min(place, standings.size() - 1)]).value_or(plot_.bottom + 20);
  };
  std::vector<Band> bands(1);
  for (StepIndex step = time_.first_near(); step <= time_.last_near(); ++step) {
    const std::optional<EntryIndex> entry = ranked_entry_at(dataset_, *ranking_, item, step);
    const RankRange range = entry ? (*intervals)[step][ranking_->position[*entry] - 1] : RankRange();
    if (!range.is_known() || dataset_.steps_are_conditions) bands.emplace_back();
    if (!range.is_known()) continue;
    const Column& column = time_.columns()[step];
    const float half = std::max(plateau * (column.right_px - column.left_px) / 2, std::min(2.0F, step_width_px() / 4));
    const float own = entry_y_px(*entry).value_or(plot_.bottom + 20);
    const auto [top, bottom] = std::minmax({own, y_of(step, range.low), y_of(step, range.high)});
    const float margin = std::max(half_mark_px_, 1.5F) + 1.5F;
    for (const float side : {-half, half})
      bands.back().cuts.push_back({column.centre_px + side, top - margin, bottom + margin});
  }
  std::erase_if(bands, [](const Band& band) { return band.cuts.empty(); });
  return bands;
}

void StepChart::draw_interval_band(Scene& scene, ItemIndex item, Color color, float plateau) const {
  constexpr float band_opacity = 0.3F;  // several may overlap, and lines must show through them all
  const About about(scene, {item});
  for (const Band& band : interval_bands(item, plateau)) {
    scene.add(Band{band.cuts, theme_.page.faded(0.55F)});  // or it would be lost in a crowd of colours
    scene.add(Band{band.cuts, color.faded(band_opacity)});
  }
}

void StepChart::reserve_interval_band(LabelSpace& space, ItemIndex item) const {
  for (const Band& band : interval_bands(item, 0)) {
    for (const std::size_t index : indices(1, band.cuts.size())) {
      const Band::Cut& left = band.cuts[index - 1];
      const Band::Cut& right = band.cuts[index];
      space.reserve(
          Rect{left.x_px, std::min(left.top_px, right.top_px), right.x_px, std::max(left.bottom_px, right.bottom_px)});
    }
  }
}

}  // namespace rankscope
