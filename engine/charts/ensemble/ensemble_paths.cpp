
#include <fmt/format.h>

#include "engine/charts/control/edits.h"
#include "engine/charts/ensemble/ensemble_chart.h"
#include "engine/style/numbers.h"

namespace rankscope {

// A large crowd fills every rank, and a linear ramp shows best where it thickens. For fewer items, the square root
// keeps lone curves visible beside the bundles.
float EnsembleChart::exponent_for(std::size_t items) const {
  if (is_difference()) return 1;
  if (view().comparison) return 0.5F;  // the same on both sides
  // There the curves pile up at the foot and at the start, many times denser than where the story is.
  if (has_log_ranks_ && items > 500) return 1 / 3.0F;
  return items > 500 && 2 * items > summary_->best_first.size() && !is_aligned() ? 1 : 0.5F;
}

// Where colour stands for the spread or for patterns, the density is grey.
Ramp EnsembleChart::density_ramp() const {
  if (is_difference()) {
    const auto deep = [&](Color color) { return mix(color, theme_.ink, 0.45F); };
    return {{deep(theme_.bottom_zone), theme_.bottom_zone, theme_.page, theme_.top_zone, deep(theme_.top_zone)}};
  }
  if (is_tinted()) return {{mix(theme_.page, theme_.muted, 0.1F), theme_.muted}};
  if (has_marks() || stresses_medians())
    return {{mix(theme_.page, theme_.muted, 0.05F), mix(theme_.page, theme_.muted, 0.8F)}};
  return theme_.density;
}

Legend EnsembleChart::legend() const {
  if (is_difference())
    return {.title = fmt::format("{}, against {}", name_of_selection(dataset_, view()), view().comparison->name),
            .ramp = density_ramp(),
            .ticks = {{"fewer", 0}, {"more", 1}, {"alike", 0.5F}}};
  const glm::vec2 range = tracks_->usual_spreads;
  const std::vector<std::string> ends = format_values(std::array<double, 2>{std::round(range.x), std::ceil(range.y)});
  Legend spread{.title = "Spread", .ramp = theme_.spread, .ticks = {{"±" + ends[0], 0}, {"±" + ends[1] + " ranks", 1}}};
  const bool has_density = options().paths == Paths::density;
  const bool has_spread = ranking_->is_ensemble && (layers_.circles || (is_tinted() && has_density));
  if (!has_density) return has_spread ? spread : Legend();
  Legend density{
      .title = has_spread          ? "Density"
               : view().comparison ? "Share of curves, against the densest of both"
                                   : "Curves, against the densest place",
      .ramp = density_ramp(),
      .ticks = {{"0", 0}, {"100%", 1}, {format_share(std::pow(0.5, 1 / exponent_for(selection_->items.size()))), 0.5F}},
      .bands = options().bands};
  if (has_spread) density.further.push_back(std::move(spread));
  return density;
}

Paints EnsembleChart::filtered_paints(const RankingOptions& ranking, const Filters& filters) const {
  return selected_paints(plain_paints_of(model_, ranking), model_.selection(ranking, filters));
}

Density EnsembleChart::density_of(Paints items, Ramp ramp) const {
  const float exponent = exponent_for(items.size());
  return {placement_, std::move(items), plot_, options().smoothing_px, options().bands, std::move(ramp), exponent};
}

void EnsembleChart::draw_densities(Scene& scene) const {
  Density density =
      density_of(filtered_paints(view().ranking, view().filters), is_tinted() ? theme_.spread : density_ramp());
  if (view().comparison && !is_tinted()) {
    const Comparison& other = *view().comparison;
    if (is_difference()) density.kind = Density::Kind::difference;
    density.subtracted_placement = placement_;
    density.subtracted_placement.tracks = tracks_of(model_, other.ranking, request_)->tracks;
    density.subtracted = filtered_paints(other.ranking, other.filters);
  } else if (is_tinted()) {
    density.kind = Density::Kind::tinted;
  } else if (selection_->items.size() < summary_->best_first.size() && density.ramp == theme_.density) {
    scene.add(density_of(filtered_paints(view().ranking, {}),
                         {{mix(theme_.page, theme_.context, 0.1F), mix(theme_.page, theme_.context, 0.65F)}}));
  }
  if (!density.items.empty() || !density.subtracted.empty()) scene.add(std::move(density));
}

void EnsembleChart::draw_paths(Scene& scene) const {
  if (options().paths == Paths::density || is_difference()) {
    draw_densities(scene);
    return;
  }
  if (options().paths == Paths::none || selection_->items.empty()) return;
  const bool is_curved = options().paths == Paths::curves;
  Strands strands{
      options().paths == Paths::bundles ? bundles_of(model_, view(), request_)->place(placement_) : placement_,
      Ribbons{.height_px = 1, .least_thickness_px = 1, .box_width = 0, .curvature = is_curved ? 0.45F : 0}};
  const Color ink = layers_.circles ? theme_.muted : theme_.density.at(0.8F);
  strands.paints = filtered_paints(view().ranking, view().filters).in(ink);
  strands.blend = Blend::haze;
  // About the same grey for any crowd, and nearly solid lines for a few.
  const auto present = static_cast<float>(selection_->items.size() * summary_->presence * view().zoom.y.length());
  strands.ink = std::min(1.6F, 0.3F * plot_.height() / std::max(1.0F, present));
  scene.add(std::move(strands));
}

}  // namespace rankscope
