#include "engine/charts/density_chart.h"

#include <fmt/core.h>

#include "engine/charts/numbers.h"

namespace rankscope {

DensityChart::DensityChart(Model& model, Typesetter& type, ChartSpec spec)
    : StepChart(model, type, std::move(spec)),
      tracks_(model.tracks(view().ranking, {.quantity = TrackRequest::Quantity::mean_rank})) {
  const Legend legend{
      .title = "Curves, against the densest place",
      .ramp = theme_.density,
      .ticks = {{"0", 0}, {"100%", 1}, {exponent_for(selection_->items.size()) < 1 ? "25%" : "50%", 0.5F}},
      .bands = view().density.bands};
  lay_out_plot(lay_out_frame("Density", legend), rank_width_px() + 14, 4);
  // Room for the blur. Not a whole number of cells, or the leader would run along an edge between two.
  placement_ = score_placement(*tracks_, 2.25F * view().density.smoothing_px);
}

std::optional<float> DensityChart::entry_y_px(EntryIndex entry) const {
  const TrackPoint* const point = tracks_->point(entry);
  return point != nullptr ? std::optional(placement_.y_px(*point)) : std::nullopt;
}

glm::vec2 DensityChart::most_zoom() const {
  return {most_time_zoom(), std::max(2.0F, summary_->worst_rank * 24 / plot_.height())};
}

// A large crowd fills every rank, and a linear ramp shows best where it thickens. For fewer items, the square root
// keeps lone curves visible beside the bundles.
float DensityChart::exponent_for(std::size_t items) const {
  return items > 500 && 2 * items > summary_->best_first.size() ? 1 : 0.5F;
}

Density DensityChart::density_of(std::vector<ItemIndex> items, Ramp ramp) const {
  const float exponent = exponent_for(items.size());
  return {placement_,           std::move(items), plot_,   view().density.smoothing_px,
          view().density.bands, std::move(ramp),  exponent};
}

void DensityChart::draw(Scene& scene) const {
  draw_y_axis(scene, placement_, tracks_->axis, true, {});
  draw_background(scene);
  if (selection_->items.size() < summary_->best_first.size()) {
    scene.add(density_of(summary_->best_first,
                         {{mix(theme_.page, theme_.context, 0.1F), mix(theme_.page, theme_.context, 0.65F)}}));
  }
  if (!selection_->items.empty()) scene.add(density_of(selection_->items, theme_.density));
  for (const ItemIndex item : view().highlighted) draw_polyline(scene, placement_, item, strong_color_of(item));
  draw_brushes(scene);
  scene.clip_to(plot_);
  LabelSpace space = make_label_space();
  for (const ItemIndex item : view().highlighted) draw_track_callout(scene, space, item, true);
  draw_frame(scene, fmt::format("Where the curves of {} crowd. Height is {}{}, with the best at the top.",
                                format_count(selection_->items.size(), "item"),
                                ranking_->is_ensemble ? "" : "the rank by ", ranked_by()));
}

void DensityChart::draw_hovered(Scene& scene, const Hit& hit) const {
  scene.clip_to(plot_);
  draw_polyline(scene, placement_, hit.item, theme_.hover);
  LabelSpace space;
  if (!hit.step) draw_track_callout(scene, space, hit.item, false);
}

std::optional<Hit> DensityChart::pick(glm::vec2 point_px) const {
  if (!plot_.contains(point_px)) return std::nullopt;
  const StepIndex step = time_.nearest_step(point_px.x);
  const float offset = point_px.x - time_.x_px(step);
  std::optional<Hit> nearest;
  float least_distance = 10;
  for (const EntryIndex entry : ranking_->standings(step)) {
    if (!is_shown(dataset_.entry_item[entry])) continue;
    const TrackPoint* const point = tracks_->point(entry);
    float y = placement_.y_px(*point);
    if (point->has(offset < 0 ? TrackPoint::joins_previous : TrackPoint::joins_next)) {
      const glm::vec2 neighbour = placement_.at(point[offset < 0 ? -1 : 1]);
      y = std::lerp(y, neighbour.y, offset / (neighbour.x - time_.x_px(step)));
    }
    if (!(std::abs(y - point_px.y) < least_distance)) continue;
    least_distance = std::abs(y - point_px.y);
    nearest = Hit{dataset_.entry_item[entry], step};
  }
  return nearest;
}

}  // namespace rankscope
