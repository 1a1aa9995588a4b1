#include "engine/charts/table/table_chart.h"

namespace rankscope {

void TableChart::lay_out_bars(const Rect& room) {
  form_left_px_ = name_left_px_ + std::min(widest_name_px(Font{12.5F, 700}) + 44, 0.3F * room.width());

  // Bars start at zero, and the scale follows the longest one in view.
  const auto rows = static_cast<std::size_t>(view().table.first_row + room.height() / 21) + 1;
  for (const TableRows* const table : {rows_.get(), spec_.motion.previous_rows.get()}) {
    for (std::size_t row = 0; table != nullptr && row < std::min(rows, table->items.size()); ++row) {
      const double score = moving_score(table->items[row]);
      bar_scores_ = {std::fmin(bar_scores_.x, score), std::fmax(bar_scores_.y, score)};
    }
  }
}

double TableChart::moving_score(ItemIndex item) const {
  const auto score_in = [&](const TableRows& table) {
    const std::optional<EntryIndex> entry = table.ranked_entry(item, table.step);
    return entry ? table.ranking->score[*entry] : hole;
  };
  const double now = score_in(*rows_);
  const double before = spec_.motion.previous_rows ? score_in(*spec_.motion.previous_rows) : hole;
  // Values keep an even pace through a video, while the rows ease.
  const double share = spec_.motion.playhead ? std::fmod(*spec_.motion.playhead, 1) : spec_.motion.rows_progress;
  return is_hole(before) ? now : is_hole(now) ? before : std::lerp(before, now, share);
}

void TableChart::draw_bar(Scene& scene, ItemIndex item, float y_px) const {
  constexpr float bar_figure_px = 110;  // the room after the longest bar
  const double score = moving_score(item);
  if (is_hole(score)) return;
  const auto x_of = [&](double value) {
    const double range = bar_scores_.y / 2 - bar_scores_.x / 2;
    const double share = range > 0 ? std::clamp((value / 2 - bar_scores_.x / 2) / range, 0.0, 1.0) : 0;
    return form_left_px_ + 4 + static_cast<float>(share) * std::max(0.0F, plot_.right - bar_figure_px - form_left_px_);
  };
  const float end = std::max(x_of(0), x_of(score));
  const float half = 0.39F * row_px_;
  scene.add(Box{{std::min(x_of(0), x_of(score)), y_px - half, end + 1, y_px + half},
                view().is_highlighted(item) ? strong_color_of(item) : color_of(item),
                2.5F});
  const std::string figure = format_cell(score_column(), score);
  const bool is_long = type_.width_px(figure, table_strong_figures) > bar_figure_px - 12;
  scene.add(
      Text{is_long ? format_values(std::array{score})[0] : figure, {end + 7, y_px}, table_strong_figures, theme_.ink});
}

}  // namespace rankscope
