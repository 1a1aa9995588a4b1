#include "engine/charts/slope/heatmap_chart.h"

#include <set>

#include <fmt/format.h>

#include "engine/charts/parts/label_sample.h"
#include "engine/scene/strand_geometry.h"
#include "engine/style/numbers.h"

namespace rankscope {

HeatmapChart::HeatmapChart(Model& model, Typesetter& type, ChartSpec spec)
    : StepChart(model, type, std::move(spec)),
      scale_(model, view(), is_aligned()),
      rows_(heatmap_rows_of(model, view(), scale_.items)) {
  constexpr float tallest_cell_px = 44;
  EdgeLabels::Widths widths = label_widths(0.26F, false);
  widths.rank_px = 0;
  lay_out_plot(lay_out_frame("Heatmap", scale_.legend), widths.total_px(), 4);

  tracks_ = scale_.tracks;
  place_scores(0);
  const float row_px = placement_.px_per_score / std::max<float>(1, rows().size());
  cells_ = {.row_px = std::min(row_px, tallest_cell_px / static_cast<float>(view().zoom.y.length())),
            .gutter_px = std::min(row_px, step_width_px()) >= 9 ? 1.0F : 0,  // smaller cells would be mostly gutter
            .ramp = scale_.legend.ramp};
  half_mark_px_ = cells_.row_px / 2;
  label_rows(widths);
}

std::pair<std::size_t, std::size_t> HeatmapChart::rows_within(float top_px, float bottom_px) const {
  const auto first = std::ranges::partition_point(rows(), [&](ItemIndex item) { return *row_y_px(item) < top_px; });
  const auto end =
      std::partition_point(first, rows().end(), [&](ItemIndex item) { return *row_y_px(item) <= bottom_px; });
  return {first - rows().begin(), end - rows().begin()};
}

void HeatmapChart::label_rows(const EdgeLabels::Widths& widths) {
  const bool is_sparse = cells_.row_px < 2;
  const auto [first, end] = rows_within(plot_.top, plot_.bottom);
  const auto above = static_cast<std::uint32_t>(first);
  const LabelledList list{static_cast<std::uint32_t>(end - first),
                          [&](std::uint32_t index) { return *row_y_px(rows()[above + index]); },
                          [&](std::uint32_t index) { return above + index + 1; }, above == 0};
  std::set<std::size_t> offered;
  for (const std::uint32_t index : sample_for_labels(list, plot_.height(), EdgeLabels::sampled_pitch_px(is_sparse)))
    offered.insert(first + index);
  for (const ItemIndex item : view().highlighted) {
    const std::int32_t row = rows_->row_of_item[item];
    if (std::cmp_greater_equal(row, first) && std::cmp_less(row, end)) offered.insert(row);
  }
  std::vector<EdgeLabel> wanted;
  wanted.reserve(offered.size());
  for (const std::size_t row : offered) {
    const ItemIndex item = rows()[row];
    wanted.push_back(
        {item, summary_->items[item].first, {plot_.left, *row_y_px(item)}, theme_.rule, view().is_highlighted(item)});
  }
  set_edge_labels(std::move(wanted), EdgeLabels::Side::left, widths, is_sparse, end - first);
}

std::optional<float> HeatmapChart::row_y_px(ItemIndex item) const {
  if (rows_->row_of_item[item] < 0) return std::nullopt;
  return placement_.top_px + (rows_->row_of_item[item] + 0.5F) * cells_.row_px;
}

std::optional<float> HeatmapChart::entry_y_px(EntryIndex entry) const {
  return ranking_->is_ranked(entry) ? row_y_px(dataset_.entry_item[entry]) : std::nullopt;
}

glm::vec2 HeatmapChart::most_zoom() const {
  return {most_time_zoom(), std::max(1.0F, rows().size() * 24 / plot_.height())};
}

void HeatmapChart::brush(glm::vec2 from_px, glm::vec2 to_px, ViewState& edited) const {
  const Rect dragged = drag_rect(from_px, to_px).grown(0, half_mark_px_);
  const auto [first, end] = rows_within(dragged.top, dragged.bottom);
  const std::span<const ItemIndex> inside = std::span(rows()).subspan(first, end - first);
  if (!inside.empty()) edited.filters.lasso.emplace(inside.begin(), inside.end());
}

void HeatmapChart::draw_row_outline(Scene& scene, ItemIndex item) const {
  const About about(scene, {item});
  if (const std::optional<float> y = row_y_px(item)) {
    scene.add(
        Box{Rect{plot_.left, *y, plot_.right, *y}.grown(0, std::max(half_mark_px_, 1.0F) + 1), theme_.ink, 1, 1.4F});
  }
}

void HeatmapChart::draw_figures(Scene& scene) const {
  if (cells_.row_px < 14) return;  // lower than a line of figures
  const auto [first, end] = rows_within(plot_.top + 6, plot_.bottom - 6);
  for (const ItemIndex item : std::span(rows()).subspan(first, end - first)) {
    for (EntryIndex entry = dataset_.item_begin[item]; entry < dataset_.item_begin[item + 1]; ++entry) {
      const TrackPoint* const point = tracks_->point(entry);
      if (point == nullptr) continue;
      const Rect cell = cell_rect(placement_, cells_, rows_->row_of_item[item], *point).clipped(plot_);
      if (cell.width() < 21) continue;  // narrower than three figures
      const double value = scale_.is_rank ? ranking_->rank[entry] : ranking_->score[entry];
      const std::string label = format_values(std::array{value}, !scale_.is_rank && scores_are_durations()).front();
      const Color color = Theme::text_on(cells_.ramp.at(point->score));
      if (type_.width_px(label, fonts::small_figure) + 6 <= cell.width())
        scene.add(Text{label, cell.centre(), fonts::small_figure, color, Align::centre});
    }
  }
}

void HeatmapChart::draw(Scene& scene) const {
  draw_background(scene, false);
  if (!rows().empty())
    scene.add(Strands{placement_, cells_, rows_->paints, cells_.gutter_px > 0 ? Blend::stacked : Blend::area});
  draw_figures(scene);
  for (const ItemIndex item : view().highlighted) draw_row_outline(scene, item);

  draw_edge_labels(scene);
  const std::array<std::string, row_order_names.size()> orders = {
      "rank " + describe_when(dataset_.steps[view().step].label),
      "average rank",
      "places gained",
      "variability",
      "the time of their best rank",
      "name"};
  const std::string all = format_count(scale_.shown.size(), dataset_.item_noun);
  draw_frame(scene, fmt::format("Ranked {}. {}, sorted by {}.{}", ranked_how(),
                                rows().size() < scale_.shown.size()
                                    ? fmt::format("The {} best ranked of {}", format_count(rows().size()), all)
                                    : all,
                                orders[static_cast<std::size_t>(rows_->order)],
                                describe_absentee(dataset_, view(), *scale_.items->chosen)));
}

void HeatmapChart::draw_hovered(Scene& scene, const Hit& hit) const {
  scene.clip_to(plot_);
  draw_row_outline(scene, hit.item);
  LabelSpace space;
  if (!hit.step) draw_track_callout(scene, space, hit.item, false);
}

std::optional<Hit> HeatmapChart::pick(glm::vec2 point_px) const {
  if (const EdgeLabel* const label = left_labels_.pick(point_px)) return Hit{label->item};
  const auto row = static_cast<std::size_t>(std::max(0.0F, point_px.y - placement_.top_px) / cells_.row_px);
  if (!plot_.contains(point_px) || row >= rows().size()) return std::nullopt;
  return Hit{rows()[row], time_.nearest_step(point_px.x)};
}

}  // namespace rankscope
