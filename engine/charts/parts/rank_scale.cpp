#include "engine/charts/parts/rank_scale.h"

#include "engine/style/label_space.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

// The half rank before the first would take as much of a logarithmic axis as that from 10 to 20.
constexpr double log_offset = 0.5;

double warp_rank(double rank, bool is_logarithmic) { return is_logarithmic ? std::log(rank + log_offset) : rank; }

}  // namespace

float RankScale::px(double rank) const {
  const double from = warp_rank(best - 0.5, is_logarithmic);
  const double share = (warp_rank(rank, is_logarithmic) - from) / (warp_rank(worst + 0.5, is_logarithmic) - from);
  return std::lerp(from_px, to_px, static_cast<float>(share));
}

double RankScale::rank_at(float place_px) const {
  const double warped = std::lerp(warp_rank(best - 0.5, is_logarithmic), warp_rank(worst + 0.5, is_logarithmic),
                                  (place_px - from_px) / (to_px - from_px));
  return is_logarithmic ? std::exp(warped) - log_offset : warped;
}

std::vector<double> RankScale::ticks(float pitch_px) const {
  return (is_logarithmic ? log_rank_ticks : rank_ticks)(best, worst, std::max(2.0F, (to_px - from_px) / pitch_px));
}

void RankScale::draw_along_x(Scene& scene, const Rect& plot, float label_y_px, Typesetter& type,
                             const Theme& theme) const {
  LabelSpace space;
  for (const double rank : ticks(spacing::tick_pitch)) {
    const Text label{format_count(rank), {px(rank), label_y_px}, fonts::tick, theme.muted, Align::centre};
    if (!space.claim(type.bounds(label).grown(spacing::label_clearance, 0))) continue;
    scene.add(Box{vertical_rule(px(rank), plot.top, plot.bottom), theme.grid});
    scene.add(label);
  }
}

void RankScale::draw_along_y(Scene& scene, const Rect& plot, const Theme& theme) const {
  LabelSpace space;
  for (const double rank : ticks(0.7F * spacing::tick_pitch)) {
    if (!space.claim(tick_row(px(rank)))) continue;
    scene.add(Box{horizontal_rule(px(rank), plot.left, plot.right), theme.grid});
    scene.add(
        Text{format_count(rank), {plot.left - spacing::tick_gap, px(rank)}, fonts::tick, theme.muted, Align::right});
  }
}

}  // namespace rankscope
