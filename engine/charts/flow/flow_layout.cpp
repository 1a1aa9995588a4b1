#include "engine/charts/flow/flow_layout.h"

#include <numeric>
#include <ranges>

#include <glm/common.hpp>

namespace rankscope {
namespace {

// The upper quartile of a tier's sizes, or 0 if it is always empty. A tie may swell it far past that for a while.
double usual_tier_size(const Flow& flow, std::uint32_t periods, std::uint32_t tier) {
  std::vector<std::uint32_t> sizes(periods);
  for (std::uint32_t period = 0; period < periods; ++period) sizes[period] = flow.size(period, tier);
  std::erase(sizes, 0U);
  std::ranges::sort(sizes);
  return sizes.empty() ? 0 : sizes[3 * sizes.size() / 4];
}

}  // namespace

// The edge that leads turns a little earlier than the other, or a steep ribbon would be thin however many it holds.
Band::Cut FlowRibbon::cut_at(float along) const {
  const float x = std::lerp(start.x_px, end.x_px, along);
  if (is_wedge) {
    const bool is_entering = move.to < move.from;
    const float way = is_entering ? 1 - (1 - along) * (1 - along) : along * along;  // level at its base
    return {x, std::lerp(start.top_px, end.top_px, way), std::lerp(start.bottom_px, end.bottom_px, way)};
  }
  const float width = std::max(1.0F, end.x_px - start.x_px);
  const float mean_thickness = (start.bottom_px - start.top_px + end.bottom_px - end.top_px) / 2;
  const float lag = move.from == move.to ? 0 : std::min(0.22F, 0.5F * mean_thickness / width);
  const float early = glm::smoothstep(0.0F, 1 - lag, along);
  const float late = glm::smoothstep(lag, 1.0F, along);
  const float top = std::lerp(start.top_px, end.top_px, move.to < move.from ? early : late);
  const float bottom = std::lerp(start.bottom_px, end.bottom_px, move.to < move.from ? late : early);
  return {x, top, std::max(top, bottom)};
}

Band::Cut part_of(const Band::Cut& cut, float share, float depth) {
  const float top = std::lerp(cut.top_px, cut.bottom_px, depth * (1 - share));
  return {cut.x_px, top, top + share * (cut.bottom_px - cut.top_px)};
}

Band FlowRibbon::band(Color color) const {
  const int pieces = std::clamp(static_cast<int>(end.x_px - start.x_px) / 2, 4, move.from == move.to ? 10 : 32);
  Band shape{std::vector<Band::Cut>(pieces + 1), color};
  for (int piece = 0; piece <= pieces; ++piece) shape.cuts[piece] = cut_at(static_cast<float>(piece) / pieces);
  return shape;
}

FlowLayout::FlowLayout(const FlowKey& key, const Flow& flow, const TimeAxis& time, const Rect& plot)
    : tiers_(key.tiers.out()),
      first_period_(std::max(1U, key.periods.of_step(time.first_visible())) - 1),
      last_period_(std::min(key.periods.count() - 1, key.periods.of_step(time.last_visible()) + 1)) {
  stack_bars(key.periods, bar_weights(flow, key.periods.count()), time, plot);
  for (std::uint32_t period = first_period_ + 1; period <= last_period_; ++period) add_ribbons(flow, period);
  // Those that stay are the ground, and hairlines its texture. Of the rest, the thin ones would be lost behind.
  std::ranges::stable_sort(ribbons_, {}, [](const FlowRibbon& ribbon) {
    return std::tuple(ribbon.move.from != ribbon.move.to, ribbon.thickest_px() >= 1, -ribbon.thickest_px());
  });
}

std::vector<double> FlowLayout::bar_weights(const Flow& flow, std::uint32_t periods) {
  constexpr double greatest_height_ratio = 4;  // on one scale, the top tier would otherwise be a sliver
  constexpr double most_swelling = 2;          // a tier that grows must not squeeze the others out
  std::vector<double> usual(tiers_);
  for (std::uint32_t tier = 0; tier < tiers_; ++tier) usual[tier] = usual_tier_size(flow, periods, tier);
  const double most = std::ranges::max(usual);
  std::ranges::replace(usual, 0.0, std::max(1.0, most));
  const double ratio = most / std::ranges::min(usual);
  has_one_scale_ = ratio <= greatest_height_ratio;
  const double exponent = has_one_scale_ ? 1 : std::log(greatest_height_ratio / 1.5) / std::log(ratio);

  std::vector<double> weights(std::size_t{periods} * tiers_);
  for (std::size_t index = 0; index < weights.size(); ++index) {
    const double size = flow.size(index / tiers_, index % tiers_);
    const double own = usual[index % tiers_];
    weights[index] = has_one_scale_ ? size : std::pow(own, exponent) * std::min(most_swelling, size / own);
  }
  return weights;
}

void FlowLayout::stack_bars(const Periods& periods, std::span<const double> weights, const TimeAxis& time,
                            const Rect& plot) {
  double heaviest = 0;
  std::uint32_t lowest_tier = 0;
  for (std::uint32_t period = 0; period < periods.count(); ++period) {
    const std::span<const double> column = weights.subspan(std::size_t{period} * tiers_, tiers_);
    heaviest = std::max(heaviest, std::accumulate(column.begin(), column.end(), 0.0));
    for (std::uint32_t tier = lowest_tier; tier < tiers_; ++tier) lowest_tier = column[tier] > 0 ? tier : lowest_tier;
  }
  // Under the lowest tier is half a gap, for its wedges.
  const float gaps = static_cast<float>(lowest_tier) + 0.5F;
  gap_px_ = plot.height() * std::min(0.27F / gaps, 0.08F);
  const double px_per_weight = heaviest > 0 ? (plot.height() - gaps * gap_px_) / heaviest : 0;
  const float pitch = (time.columns().back().right_px - time.columns().front().left_px) / periods.count();
  const float half_bar_px = std::min(0.05F * pitch, periods.count() > 1 ? 6.0F : 40.0F);

  bars_.resize(weights.size());
  for (std::uint32_t period = 0; period < periods.count(); ++period) {
    const float x = (time.x_px(periods.first_step(period)) + time.x_px(periods.last_step(period))) / 2;
    float top = plot.top;
    for (std::size_t index = std::size_t{period} * tiers_; index < (period + std::size_t{1}) * tiers_; ++index) {
      bars_[index] = {x - half_bar_px, top, x + half_bar_px, top + static_cast<float>(weights[index] * px_per_weight)};
      top = bars_[index].bottom + gap_px_;
    }
  }
}

// At both ends, ribbons are stacked in the order of the tiers at their other ends, so that the fewest cross.
void FlowLayout::add_ribbons(const Flow& flow, std::uint32_t period) {
  const std::uint32_t out = tiers_;
  std::vector<std::uint32_t> departed(tiers_);
  std::vector<std::uint32_t> arrived(tiers_);
  const auto take = [&](std::uint32_t column, std::uint32_t tier, std::uint32_t count) {
    const Rect& room = bar(column, tier);
    const float px_per_item = room.height() / static_cast<float>(flow.size(column, tier));
    std::uint32_t& taken = (column == period ? arrived : departed)[tier];
    const float top = room.top + px_per_item * static_cast<float>(std::exchange(taken, taken + count));
    return Band::Cut{column == period ? room.left : room.right, top, top + px_per_item * static_cast<float>(count)};
  };
  const auto point_of = [&](const Band::Cut& base) {
    const float y = base.bottom_px + 0.45F * gap_px_;
    return Band::Cut{std::lerp(base.x_px, (bar(period - 1, 0).right + bar(period, 0).left) / 2, 0.94F), y, y};
  };
  for (std::uint32_t from = 0; from <= out; ++from) {
    for (std::uint32_t to = 0; to <= out; ++to) {
      FlowRibbon ribbon{{period, from, to}, flow.count({period, from, to})};
      if (ribbon.count == 0) continue;
      ribbon.is_wedge = from == out || to == out;
      if (from != out) ribbon.start = take(period - 1, from, ribbon.count);
      ribbon.end = to != out ? take(period, to, ribbon.count) : point_of(ribbon.start);
      if (from == out) ribbon.start = point_of(ribbon.end);
      ribbons_.push_back(ribbon);
    }
  }
}

const FlowRibbon* FlowLayout::find(const TierChange& move) const {
  const auto found = std::ranges::find(ribbons_, move, &FlowRibbon::move);
  return found == ribbons_.end() ? nullptr : &*found;
}

const FlowRibbon* FlowLayout::ribbon_at(glm::vec2 point_px) const {
  constexpr float reach_px = 1.5F;
  for (const FlowRibbon& ribbon : std::views::reverse(ribbons_)) {
    if (point_px.x < ribbon.start.x_px || point_px.x > ribbon.end.x_px) continue;
    const auto cut_near = [&](float aside_px) {
      const float along = (point_px.x + aside_px - ribbon.start.x_px) / (ribbon.end.x_px - ribbon.start.x_px);
      return ribbon.cut_at(std::clamp(along, 0.0F, 1.0F));
    };
    // A thick one needs no help to be hit, and should not take the pointer from its neighbours.
    const float reach = ribbon.thickest_px() < 4 ? reach_px : 0.5F;
    const Band::Cut before = cut_near(-reach);
    const Band::Cut after = cut_near(reach);
    if (point_px.y >= std::min(before.top_px, after.top_px) - reach &&
        point_px.y <= std::max(before.bottom_px, after.bottom_px) + reach)
      return &ribbon;
  }
  return nullptr;
}

}  // namespace rankscope
