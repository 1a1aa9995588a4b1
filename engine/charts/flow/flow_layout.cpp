#include "engine/charts/flow/flow_layout.h"

#include <numeric>
#include <ranges>

#include <glm/common.hpp>

namespace rankscope {
namespace {

// By tier, the most items that it ever has; and last, the most that ever enter or leave at once.
std::vector<std::uint32_t> most_items_in_tiers(const FlowKey& key, const Flow& flow) {
  const std::uint32_t out = key.tiers.out();
  std::vector<std::uint32_t> most(out + 1);
  for (std::uint32_t period = 0; period < key.periods.count(); ++period) {
    std::uint32_t entering = 0;
    for (std::uint32_t tier = 0; tier < out; ++tier) {
      most[tier] = std::max(most[tier], flow.size(period, tier));
      entering += flow.count({period, out, tier});
    }
    if (period > 0) most[out] = std::max({most[out], entering, flow.size(period, out)});
  }
  return most;
}

}  // namespace

// The edge that leads turns a little earlier than the other, or a steep ribbon would be thin however many it holds.
Band::Cut FlowRibbon::cut_at(float along) const {
  const float width = std::max(1.0F, end.x_px - start.x_px);
  const float mean_thickness = (start.bottom_px - start.top_px + end.bottom_px - end.top_px) / 2;
  const float lag = move.from == move.to ? 0 : std::min(0.22F, 0.5F * mean_thickness / width);
  const float early = glm::smoothstep(0.0F, 1 - lag, along);
  const float late = glm::smoothstep(lag, 1.0F, along);
  const float top = std::lerp(start.top_px, end.top_px, move.to < move.from ? early : late);
  const float bottom = std::lerp(start.bottom_px, end.bottom_px, move.to < move.from ? late : early);
  return {std::lerp(start.x_px, end.x_px, along), top, std::max(top, bottom)};
}

FlowRibbon FlowRibbon::part(float share) const {
  FlowRibbon upper = *this;
  for (Band::Cut* const cut : {&upper.start, &upper.end})
    cut->bottom_px = std::lerp(cut->top_px, cut->bottom_px, share);
  return upper;
}

Band FlowRibbon::band(Color color) const {
  const int pieces = std::clamp(static_cast<int>(end.x_px - start.x_px) / 2, 4, move.from == move.to ? 10 : 32);
  Band shape{std::vector<Band::Cut>(pieces + 1), color};
  for (int piece = 0; piece <= pieces; ++piece) shape.cuts[piece] = cut_at(static_cast<float>(piece) / pieces);
  return shape;
}

FlowLayout::FlowLayout(const FlowKey& key, const Flow& flow, const TimeAxis& time, const Rect& plot)
    : column_x_px_(key.periods.count()) {
  const Periods& periods = key.periods;
  for (std::uint32_t period = 0; period < periods.count(); ++period)
    column_x_px_[period] = (time.x_px(periods.first_step(period)) + time.x_px(periods.last_step(period))) / 2;
  const float pitch = (column_x_px_.back() - column_x_px_.front()) / std::max(1.0F, periods.count() - 1.0F);
  half_bar_px_ = periods.count() == 1 ? 12 : std::min(0.06F * pitch, 7.0F);
  first_period_ = std::max(1U, periods.of_step(time.first_visible())) - 1;
  last_period_ = std::min(periods.count() - 1, periods.of_step(time.last_visible()) + 1);

  share_out_height(most_items_in_tiers(key, flow), plot);
  for (std::uint32_t period = first_period_ + 1; period <= last_period_; ++period) add_ribbons(flow, period);
  // Those that stay are the ground, and hairlines its texture. Of the rest, the thin ones would be lost behind.
  std::ranges::stable_sort(ribbons_, {}, [](const FlowRibbon& ribbon) {
    return std::tuple(ribbon.move.from != ribbon.move.to, ribbon.thickest_px() >= 1, -ribbon.thickest_px());
  });
}

void FlowLayout::share_out_height(std::span<const std::uint32_t> most_items, const Rect& plot) {
  constexpr double greatest_height_ratio = 3.5;
  constexpr float gaps_share = 0.24F;
  bands_.resize(most_items.size());
  auto used = most_items.first(most_items.size() - 1) | std::views::filter([](std::uint32_t most) { return most > 0; });
  if (used.empty()) return;
  const auto [fewest, most] = std::ranges::minmax(used);
  const double ratio = static_cast<double>(most) / fewest;
  has_one_scale_ = ratio <= greatest_height_ratio;
  const double exponent = has_one_scale_ ? 1 : std::log(greatest_height_ratio) / std::log(ratio);

  std::vector<double> weights(most_items.size());
  std::ranges::transform(most_items, weights.begin(), [&](double items) { return std::pow(items, exponent); });
  // Those who are out have the scale of the largest tier, unless they would take too much room.
  const double largest_weight = std::pow(most, exponent);
  weights.back() = largest_weight * std::min(0.8, static_cast<double>(most_items.back()) / most);
  has_one_scale_ &= most_items.back() <= 0.8 * most;

  const auto gaps = static_cast<float>(std::ranges::count_if(weights, [](double weight) { return weight > 0; }) - 1);
  const float gap_px = std::min(gaps_share * plot.height() / std::max(1.0F, gaps), 0.07F * plot.height());
  const double px_per_weight = (plot.height() - gaps * gap_px) / std::accumulate(weights.begin(), weights.end(), 0.0);
  float top = plot.top;
  for (std::size_t tier = 0; tier < bands_.size(); ++tier) {
    const auto height = static_cast<float>(weights[tier] * px_per_weight);
    bands_[tier] = {top, height, height / static_cast<float>(std::max(1U, most_items[tier]))};
    if (height > 0) top += height + gap_px;
  }
}

// At both ends, ribbons are stacked in the order of the tiers at their other ends, so that the fewest cross.
void FlowLayout::add_ribbons(const Flow& flow, std::uint32_t period) {
  std::vector<float> arrived_px(bands_.size());
  std::ranges::transform(bands_, arrived_px.begin(), &TierBand::top_px);
  for (std::uint32_t from = 0; from < bands_.size(); ++from) {
    float departed_px = bands_[from].top_px;
    for (std::uint32_t to = 0; to < bands_.size(); ++to) {
      const std::uint32_t count = flow.count({period, from, to});
      if (count == 0) continue;
      const auto take = [&](float x_px, float& used_px, std::uint32_t tier) {
        const float top = std::exchange(used_px, used_px + static_cast<float>(count) * bands_[tier].px_per_item);
        return Band::Cut{x_px, top, used_px};
      };
      ribbons_.push_back({{period, from, to},
                          count,
                          take(column_x_px_[period - 1] + half_bar_px_, departed_px, from),
                          take(column_x_px_[period] - half_bar_px_, arrived_px[to], to)});
    }
  }
}

Rect FlowLayout::bar(std::uint32_t period, std::uint32_t tier, std::uint32_t items) const {
  const TierBand& band = bands_[tier];
  return {column_x_px_[period] - half_bar_px_, band.top_px, column_x_px_[period] + half_bar_px_,
          band.top_px + static_cast<float>(items) * band.px_per_item};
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
