#include "engine/charts/slope/heatmap_chart.h"

#include <fmt/core.h>

#include "engine/model/name_search.h"
#include "engine/scene/strand_geometry.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr float tallest_row_px = 44;

}  // namespace

HeatmapChart::HeatmapChart(Model& model, Typesetter& type, ChartSpec spec)
    : StepChart(model, type, std::move(spec)),
      scale_(model, view(), is_aligned()),
      rows_(scale_.shown),
      row_of_item_(dataset_.item_count(), -1) {
  sort_rows();
  EdgeLabels::Widths widths = label_widths(0.26F, false);
  widths.rank_px = 0;
  lay_out_plot(lay_out_frame("Heatmap", scale_.legend), widths.total_px(), 4);

  placement_ = score_placement(*scale_.tracks, 0);
  const float row_px = placement_.px_per_score / std::max<float>(1, rows_.size());
  const float step_px = plot_.width() / (time_.last_visible() - time_.first_visible() + 1.0F);
  cells_ = {.row_px = std::min(row_px, tallest_row_px / static_cast<float>(view().zoom.y.length())),
            .gutter_px = std::min(row_px, step_px) >= 9 ? 1.0F : 0,
            .ramp = scale_.legend.ramp};
  half_mark_px_ = cells_.row_px / 2;

  std::vector<EdgeLabel> wanted;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    row_of_item_[rows_[row]] = static_cast<std::int32_t>(row);
    const float y = *row_y_px(rows_[row]);
    if (y < plot_.top || y > plot_.bottom) continue;
    wanted.push_back({rows_[row],
                      summary_->items[rows_[row]].first,
                      {plot_.left, y},
                      theme_.rule,
                      view().is_highlighted(rows_[row])});
  }
  labels_ = EdgeLabels(std::move(wanted), EdgeLabels::Side::left, plot_, widths, cells_.row_px < 2);
}

void HeatmapChart::sort_rows() {
  std::vector<double> keys(dataset_.item_count());
  for (const ItemIndex item : rows_) {
    const ItemSummary& own = summary_->items[item];
    const auto entry = dataset_.find_entry(item, view().step);
    const std::array<double, row_order_names.size()> by_order = {
        entry && ranking_->is_ranked(*entry) ? ranking_->position[*entry] : 1e10 + own.average_rank,
        own.average_rank,
        -own.change,
        -own.variability,
        dataset_.entry_step[own.best] + 1.0 * ranking_->rank[own.best] / (summary_->worst_rank + 1.0),
        0};
    keys[item] = by_order[static_cast<std::size_t>(view().slope.row_order)];
  }
  if (view().slope.row_order == RowOrder::name) {
    const auto& places = name_search_of(model_)->alphabetical_places();
    std::copy(places.begin(), places.end(), keys.begin());
  }
  std::stable_sort(rows_.begin(), rows_.end(), [&](ItemIndex a, ItemIndex b) { return keys[a] < keys[b]; });
}

std::optional<float> HeatmapChart::row_y_px(ItemIndex item) const {
  if (row_of_item_[item] < 0) return std::nullopt;
  return placement_.top_px + (row_of_item_[item] + 0.5F) * cells_.row_px;
}

std::optional<float> HeatmapChart::entry_y_px(EntryIndex entry) const {
  return ranking_->is_ranked(entry) ? row_y_px(dataset_.entry_item[entry]) : std::nullopt;
}

glm::vec2 HeatmapChart::most_zoom() const {
  return {most_time_zoom(), std::max(1.0F, rows_.size() * 24 / plot_.height())};
}

void HeatmapChart::brush(glm::vec2 from_px, glm::vec2 to_px, ViewState& edited) const {
  const Rect dragged = drag_rect(from_px, to_px).grown(0, half_mark_px_);
  std::vector<ItemIndex> items;
  std::copy_if(rows_.begin(), rows_.end(), std::back_inserter(items),
               [&](ItemIndex item) { return *row_y_px(item) >= dragged.top && *row_y_px(item) <= dragged.bottom; });
  if (!items.empty()) edited.filters.lasso = std::move(items);
}

void HeatmapChart::draw_row_outline(Scene& scene, ItemIndex item) const {
  if (const std::optional<float> y = row_y_px(item)) {
    scene.add(
        Box{Rect{plot_.left, *y, plot_.right, *y}.grown(0, std::max(half_mark_px_, 1.0F) + 1), theme_.ink, 1, 1.4F});
  }
}

void HeatmapChart::draw_figures(Scene& scene) const {
  constexpr Font font{10.5F, 400, true};
  if (cells_.row_px < 14) return;
  std::vector<std::pair<Rect, Color>> cells;
  std::vector<double> values;
  for (const ItemIndex item : rows_) {
    if (!plot_.grown(0, -6).contains(glm::vec2(plot_.left, *row_y_px(item)))) continue;
    for (EntryIndex entry = dataset_.item_begin[item]; entry < dataset_.item_begin[item + 1]; ++entry) {
      const TrackPoint* const point = scale_.tracks->point(entry);
      if (point == nullptr) continue;
      const Rect cell = cell_rect(placement_, cells_, row_of_item_[item], *point).clipped(plot_);
      if (cell.width() < 21) continue;
      cells.emplace_back(cell, Theme::text_on(cells_.ramp.at(point->score)));
      values.push_back(scale_.is_rank ? ranking_->rank[entry] : ranking_->score[entry]);
    }
  }
  for (std::size_t index = 0; index < cells.size(); ++index) {
    const std::string label =
        format_values(std::span(values).subspan(index, 1), !scale_.is_rank && scores_are_durations()).front();
    const auto& [cell, color] = cells[index];
    if (type_.width_px(label, font) + 6 <= cell.width())
      scene.add(Text{label, cell.centre(), font, color, Align::centre});
  }
}

void HeatmapChart::draw(Scene& scene) const {
  draw_background(scene, false);
  Strands strands{placement_, cells_, {}, cells_.gutter_px > 0 ? Blend::stacked : Blend::area};
  for (const ItemIndex item : rows_) strands.paints.push_back({item, theme_.ink});
  if (!rows_.empty()) scene.add(std::move(strands));
  draw_figures(scene);
  for (const ItemIndex item : view().highlighted) draw_row_outline(scene, item);

  scene.clip_to(spec_.bounds);
  labels_.draw(scene, dataset_, *pictures_, type_, theme_);
  const std::array<std::string, row_order_names.size()> orders = {
      "rank " + describe_when(dataset_.steps[view().step].label),
      "average rank",
      "places gained",
      "variability",
      "the time of their best rank",
      "name"};
  draw_frame(scene, fmt::format("Ranked {}. {}, sorted by {}.", ranked_how(), format_count(rows_.size(), "row"),
                                orders[static_cast<std::size_t>(view().slope.row_order)]));
}

void HeatmapChart::draw_hovered(Scene& scene, const Hit& hit) const {
  scene.clip_to(plot_);
  draw_row_outline(scene, hit.item);
  LabelSpace space;
  if (!hit.step) draw_track_callout(scene, space, hit.item, false);
}

std::optional<Hit> HeatmapChart::pick(glm::vec2 point_px) const {
  if (const EdgeLabel* const label = labels_.pick(point_px)) return Hit{label->item};
  const auto row = static_cast<std::size_t>(std::max(0.0F, point_px.y - placement_.top_px) / cells_.row_px);
  if (!plot_.contains(point_px) || row >= rows_.size()) return std::nullopt;
  return Hit{rows_[row], time_.nearest_step(point_px.x)};
}

}  // namespace rankscope
