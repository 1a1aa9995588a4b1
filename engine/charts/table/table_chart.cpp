#include "engine/charts/table/table_chart.h"

#include "engine/core/ranges.h"
#include "engine/model/look/figure_style.h"

namespace rankscope {
namespace {

constexpr float shortest_row_px = 21;  // a name, with air around it
constexpr float tallest_row_px = 38;
constexpr float tallest_bar_row_px = 64;
constexpr float scroll_bar_px = 12;

}  // namespace

TableChart::TableChart(Model& model, Typesetter& type, ChartSpec spec) : Chart(model, type, std::move(spec)) {
  const Rect room = lay_out_frame("Table", view().table.bars ? colors_->legend : zone_legend());
  set_plot(room, 0, table_header_px - 6, scroll_bar_px, this->spec().motion.playhead ? race_label_px() : 0);
  columns_ = {{rank_column, plot_.left + 4, plot_.left + natural_width_px(rank_column)}};
  change_left_px_ = columns_[0].right_px;
  name_left_px_ = change_left_px_ + 24 + type_.width_px(format_count(summary_->worst_rank), fonts::tick);
  if (view().table.bars) {
    lay_out_bars(plot_);
  } else {
    lay_out_columns(plot_);
  }
  if (last_first_column_ > 0) plot_.bottom = std::max(plot_.top + 8, plot_.bottom - scroll_bar_px);

  // A whole number of rows fills the height, so that none is cut while the table rests.
  const float fitting = std::max(1.0F, std::floor(plot_.height() / shortest_row_px));
  const auto count = static_cast<float>(rows_->items.size());
  row_px_ = count <= fitting ? std::min(view().table.bars ? tallest_bar_row_px : tallest_row_px,
                                        plot_.height() / std::max(1.0F, count))
                             : plot_.height() / std::max(1.0F, std::floor(plot_.height() / (shortest_row_px + 3)));
  first_row_ = std::clamp(view().table.first_row, 0.0, last_first_row());
  place_rows();
  widen_column();
  if (intervals_) fit_whiskers();
}

Legend TableChart::zone_legend() const {
  Legend legend;
  const ColorOptions& zones = view().colors;
  if (zones.top_zone + zones.bottom_zone >= rows_->ranking->whole_count(rows_->step)) return legend;
  if (zones.top_zone > 0) legend.swatches.push_back({"top " + format_count(zones.top_zone), theme_.top_zone});
  if (zones.bottom_zone > 0)
    legend.swatches.push_back({"bottom " + format_count(zones.bottom_zone), theme_.bottom_zone});
  return legend;
}

std::string TableChart::format_cell(TableColumn column, double value) const {
  if (is_hole(value)) return "–";
  if (column == mean_rank_column && view().ranking.is_composite()) {
    return format_fixed(
        value, view().ranking.combine == CombineRule::value && largest_score_ >= 10 ? largest_score_ < 1e4 ? 2 : 0 : 3);
  }
  if (column < 0) return format_fixed(value, column == rank_column ? 0 : 1);
  const bool is_mean = view().range_start && settle_rule(dataset_, view().table.range_rule) == RangeRule::mean;
  const FigureStyle style = figure_style_of(model_, column);
  return format_fixed(value, is_mean && style.largest < 1e4 ? std::max(style.decimals, 1) : style.decimals,
                      dataset_.metrics[column].is_duration);
}

double TableChart::largest_score() const {
  double largest = 0;
  for (StepIndex step = 0; step < rows_->dataset->step_count(); ++step) {
    const std::span<const EntryIndex> standings = rows_->ranking->standings(step);
    if (standings.empty()) continue;
    for (const EntryIndex end : {standings.front(), standings.back()})
      largest = std::max(largest, std::abs(rows_->ranking->score[end]));
  }
  return largest;
}

float TableChart::natural_width_px(TableColumn column) const {
  // Room for the widest value at any step, so that the columns stay still as time moves.
  double widest = column == mean_rank_column && view().ranking.is_composite() ? largest_score_ : summary_->worst_rank;
  if (column >= 0)
    widest = figure_style_of(model_, column).largest *
             (view().range_start && view().table.range_rule == RangeRule::sum ? dataset_.step_count() : 1);
  const float header =
      std::min(type_.width_px(column_name(dataset_, view().ranking, column), fonts::strong_label), 150.0F) +
      (column == rank_column ? 0 : 12);
  return std::max(header, type_.width_px(format_cell(column, -widest), table_strong_figures)) +
         2 * table_cell_padding_px;
}

void TableChart::lay_out_columns(const Rect& room) {
  const auto metric_count = static_cast<TableColumn>(dataset_.metrics.size());
  std::vector<float> widths;
  float total = ranking_->is_ensemble ? natural_width_px(mean_rank_column) : 0;
  for (TableColumn metric = 0; metric < metric_count; ++metric) total += widths.emplace_back(natural_width_px(metric));

  const float room_left = room.right - name_left_px_ - form_width_px() - whiskers_width_px();
  const float name_width = std::min(widest_name_px(Font{12.5F, 700}) * (dataset_.item_count() > 200 ? 1.3F : 1) + 40,
                                    std::max(room_left - total, 0.36F * room_left));
  // Spare width spreads the columns, but not so far that the eye loses the row.
  const float spread = std::clamp((room_left - name_width - total) / (metric_count + 2.0F), 0.0F, 70.0F);
  form_left_px_ = name_left_px_ + name_width + spread;
  float x = whiskers_left_px() + whiskers_width_px();
  const auto place = [&](TableColumn column, float width) {
    columns_.push_back({column, x, x + width + spread});
    x = columns_.back().right_px;
  };

  // What the table is ranked by never scrolls away.
  const bool overflows = x + total > room.right + 0.5F;
  const TableColumn score = score_column();
  const bool score_is_frozen = ranking_->is_ensemble || overflows;
  if (score_is_frozen) place(score, natural_width_px(score));
  const auto scrolls = [&](TableColumn metric) { return !score_is_frozen || metric != score; };

  last_first_column_ = metric_count;
  for (float used = 0; last_first_column_ > 0; --last_first_column_) {
    used += scrolls(static_cast<TableColumn>(last_first_column_ - 1)) ? widths[last_first_column_ - 1] : 0;
    if (x + used > room.right + 0.5F) break;
  }
  last_first_column_ = std::min<std::uint32_t>(last_first_column_, metric_count - 1);
  hidden_columns_ = metric_count - (score_is_frozen && score >= 0 ? 1 : 0);
  for (auto metric = static_cast<TableColumn>(std::min(view().table.first_column, last_first_column_));
       metric < metric_count; ++metric) {
    if (!scrolls(metric)) continue;
    if (x + widths[metric] > room.right + 0.5F) break;
    place(metric, widths[metric]);
    --hidden_columns_;
  }
  if (!overflows) plot_.right = std::min(plot_.right, x);
}

void TableChart::place_rows() {
  const auto top_of = [&](double row) { return static_cast<float>(plot_.top + (row - first_row_) * row_px_); };
  const auto in_view = [&](const TableRows& table) {
    const auto begin = std::min(table.items.size(), static_cast<std::size_t>(first_row_));
    const auto end =
        std::min(table.items.size(), static_cast<std::size_t>(std::ceil(first_row_ + rows_in_view() - 1e-3)));
    return std::span(table.items).subspan(begin, end - begin);
  };
  // A row that comes from far away, or from nowhere, starts just outside the view.
  const auto near_top_of = [&](const TableRows& table, ItemIndex item) {
    return table.row_of[item] < 0 ? plot_.bottom
                                  : std::clamp(top_of(table.row_of[item]), plot_.top - row_px_, plot_.bottom);
  };
  const TableRows& before = spec_.motion.previous_rows ? *spec_.motion.previous_rows : *rows_;
  std::vector<ItemIndex> items(in_view(*rows_).begin(), in_view(*rows_).end());
  for (const ItemIndex item : in_view(before)) {
    if (!contains(items, item)) items.push_back(item);
  }
  for (const ItemIndex item : items) {
    const float from = near_top_of(before, item);
    const float to = near_top_of(*rows_, item);
    placed_rows_.push_back({item, std::lerp(from, to, spec_.motion.rows_progress), from != to});
  }
  std::ranges::stable_partition(placed_rows_, [](const PlacedRow& row) { return !row.is_floating; });

  // Highlighted rows wait at the edge, in their order, taking at most a third of the height on each side.
  std::vector<ItemIndex> selected =
      filtered(view().highlighted, [&](ItemIndex item) { return rows_->row_of[item] >= 0; });
  std::ranges::sort(selected, {}, [&](ItemIndex item) { return rows_->row_of[item]; });
  for (const float direction : {1.0F, -1.0F}) {
    float edge = direction > 0 ? plot_.top : plot_.bottom - row_px_;
    for (std::size_t index = 0; index < selected.size() && index + 1.0 <= rows_in_view() / 3; ++index) {
      const ItemIndex item = selected[direction > 0 ? index : selected.size() - 1 - index];
      if ((top_of(rows_->row_of[item]) - edge) * direction > -0.01F) break;
      std::erase_if(placed_rows_,
                    [&](const PlacedRow& row) { return row.item == item || std::abs(row.top_px - edge) < 0.5F; });
      placed_rows_.push_back({item, edge, true});
      edge += direction * row_px_;
    }
  }
}

// The first stage of the change into a line chart: the clicked column pushes the others out.
void TableChart::widen_column() {
  const Motion& motion = spec_.motion;
  if (!motion.widened_column) return;
  const auto widening = std::ranges::find(columns_, *motion.widened_column, &PlacedColumn::column);
  if (widening == columns_.end()) return;
  const PlacedColumn from = *widening;
  const auto push = [&](float& x) {
    x += motion.widening * (x <= from.left_px ? plot_.left - from.left_px : plot_.right - from.right_px);
  };
  for (PlacedColumn& placed : columns_) {
    push(placed.left_px);
    push(placed.right_px);
  }
  for (float* const x : {&change_left_px_, &name_left_px_, &form_left_px_}) push(*x);
}

TableColumn TableChart::score_column() const {
  return ranking_->is_ensemble ? mean_rank_column : static_cast<TableColumn>(view().ranking.metrics[0].metric);
}

std::optional<Rect> TableChart::row_rect(ItemIndex item) const {
  const auto row = std::ranges::find(placed_rows_, item, &PlacedRow::item);
  return row == placed_rows_.end() ? std::nullopt
                                   : std::optional(Rect{plot_.left, row->top_px, plot_.right, row->top_px + row_px_});
}

std::optional<Rect> TableChart::rect_of(const Part& part) const {
  std::optional<Rect> rect =
      part.kind == Part::Kind::header ? Rect{0, plot_.top - table_header_px, 0, plot_.top} : row_rect(part.cell.item);
  if (!rect) return std::nullopt;
  if (part.kind == Part::Kind::name)
    return Rect{change_left_px_, rect->top, whiskers_left_px() + whiskers_width_px(), rect->bottom};
  const auto placed = std::ranges::find(columns_, part.cell.column, &PlacedColumn::column);
  return placed == columns_.end() ? std::nullopt
                                  : std::optional(Rect{placed->left_px, rect->top, placed->right_px, rect->bottom});
}

std::optional<TableChart::Part> TableChart::part_at(glm::vec2 point_px) const {
  const auto column = std::ranges::find_if(columns_, [&](const PlacedColumn& placed) {
    return point_px.x >= placed.left_px && point_px.x < placed.right_px;
  });
  if (column != columns_.end() && point_px.y < plot_.top && point_px.y >= plot_.top - table_header_px) {
    return Part{Part::Kind::header, {.column = column->column}};
  }
  const std::optional<Hit> row = pick(point_px);
  if (!row) return std::nullopt;
  return column == columns_.end() ? Part{Part::Kind::name, {row->item}}
                                  : Part{Part::Kind::cell, {row->item, column->column}};
}

std::optional<Hit> TableChart::pick(glm::vec2 point_px) const {
  const auto row = std::find_if(placed_rows_.rbegin(), placed_rows_.rend(), [&](const PlacedRow& placed) {
    return point_px.y >= placed.top_px && point_px.y < placed.top_px + row_px_;
  });
  return plot_.contains(point_px) && row != placed_rows_.rend() ? std::optional(Hit{row->item}) : std::nullopt;
}

Rect TableChart::row_scroll_track() const {
  return last_first_row() > 0.01 ? Rect{plot_.right + 2, plot_.top, plot_.right + scroll_bar_px + 4, plot_.bottom}
                                 : Rect();
}

Rect TableChart::column_scroll_track() const {
  return last_first_column_ > 0
             ? Rect{columns_[1].right_px, plot_.bottom + 1, plot_.right, plot_.bottom + scroll_bar_px + 3}
             : Rect();
}

}  // namespace rankscope
