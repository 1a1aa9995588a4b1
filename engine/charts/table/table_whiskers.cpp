// The ranks that each row could have, as figures and as a whisker.
#include "engine/charts/parts/view_intervals.h"
#include "engine/charts/table/table_chart.h"
#include "engine/style/marks.h"
#include "engine/style/numbers.h"

namespace rankscope {

float TableChart::whisker_figures_px() const {
  return 2 * type_.width_px(format_count(summary_->worst_rank), fonts::tick) + 2 * table_cell_padding_px;
}

float TableChart::whiskers_width_px() const {
  return intervals_ ? whisker_figures_px() + std::clamp(0.16F * spec_.bounds.width(), 50.0F, 240.0F) : 0;
}

RankRange TableChart::range_of(ItemIndex item) const {
  const std::optional<EntryIndex> entry = rows_->ranked_entry(item, rows_->step);
  return entry ? (*intervals_)[ranking_->position[*entry] - 1] : RankRange();
}

// The scale is that of the rows in view. One that waits at the edge may reach past it.
void TableChart::fit_whiskers() {
  whisker_scale_ = {.best = std::numeric_limits<std::uint32_t>::max()};
  const auto end = std::min(rows_->items.size(), static_cast<std::size_t>(std::ceil(first_row_ + rows_in_view())));
  for (auto row = static_cast<std::size_t>(first_row_); row < end; ++row) {
    const RankRange range = range_of(rows_->items[row]);
    if (!range.is_known()) continue;
    whisker_scale_.best = std::min<double>(whisker_scale_.best, range.low);
    whisker_scale_.worst = std::max<double>(whisker_scale_.worst, range.high);
  }
  whisker_scale_.best = std::min(whisker_scale_.best, whisker_scale_.worst);
  whisker_scale_.from_px = whiskers_left_px() + whisker_figures_px();
  whisker_scale_.to_px = whiskers_left_px() + whiskers_width_px() - table_cell_padding_px;
}

void TableChart::draw_whisker(Scene& scene, ItemIndex item, float y_px) const {
  const RankRange range = range_of(item);
  if (!range.is_known()) return;
  const std::string figures = format_count(range.low) + (range.high > range.low ? "–" + format_count(range.high) : "");
  scene.add(Text{figures, {whiskers_left_px(), y_px}, fonts::tick, theme_.ink});
  if (range.high < whisker_scale_.best || range.low > whisker_scale_.worst) return;
  const auto x_of = [&](double rank) {
    return std::clamp(whisker_scale_.px(rank), whisker_scale_.from_px, whisker_scale_.to_px);
  };
  scene.add(Box{horizontal_rule(y_px, x_of(range.low), x_of(range.high)), theme_.muted});
  for (const std::uint32_t end : {range.low, range.high}) {
    if (end >= whisker_scale_.best && end <= whisker_scale_.worst)
      scene.add(Box{vertical_rule(x_of(end), y_px - 4, y_px + 4), theme_.muted});
  }
  const std::uint32_t rank = ranking_->rank[*rows_->ranked_entry(item, rows_->step)];
  if (rank >= whisker_scale_.best && rank <= whisker_scale_.worst)
    scene.add(dot_at({x_of(rank), y_px}, theme_.accent, 6));
}

bool TableChart::has_moved_clearly(EntryIndex before, EntryIndex now) const {
  if (!interval_key_) return true;
  const auto range_at = [&](EntryIndex entry) {
    return (*intervals_at(model_, *interval_key_, dataset_.entry_step[entry]))[ranking_->position[entry] - 1];
  };
  const RankRange earlier = range_at(before);
  const RankRange later = range_at(now);
  return earlier.is_above(later) || later.is_above(earlier);
}

}  // namespace rankscope
