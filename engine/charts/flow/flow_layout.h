#pragma once

#include "engine/charts/parts/time_axis.h"
#include "engine/model/change/flow.h"

namespace rankscope {

// As thick as a share of the cut, and at a depth in it from 0 to 1.
Band::Cut part_of(const Band::Cut& cut, float share, float depth);

// One for the items that enter or leave is a wedge, whose point lies under their tier.
struct FlowRibbon {
  TierChange move;
  std::uint32_t count = 0;
  Band::Cut start;
  Band::Cut end;
  bool is_wedge = false;

  float thickest_px() const { return std::max(start.bottom_px - start.top_px, end.bottom_px - end.top_px); }
  // At a share of the way from its start to its end.
  Band::Cut cut_at(float along) const;
  Band band(Color color) const;
};

// Where the bars and ribbons of a flow lie. A period's tiers are bars in a stack. Each tier has a scale of its own, so
// that the top ten can be seen beside a hundred thousand others.
class FlowLayout {
 public:
  FlowLayout(const FlowKey& key, const Flow& flow, const TimeAxis& time, const Rect& plot);

  // Whether an item is equally thick everywhere.
  bool has_one_scale() const { return has_one_scale_; }
  // The periods that reach into the plot.
  std::uint32_t first_period() const { return first_period_; }
  std::uint32_t last_period() const { return last_period_; }
  // It has no height if the tier is empty.
  const Rect& bar(std::uint32_t period, std::uint32_t tier) const { return bars_[std::size_t{period} * tiers_ + tier]; }
  // Of the periods in view, from back to front.
  const std::vector<FlowRibbon>& ribbons() const { return ribbons_; }
  const FlowRibbon* find(const TierChange& move) const;
  const FlowRibbon* ribbon_at(glm::vec2 point_px) const;

 private:
  // By period and then tier, in any one unit.
  std::vector<double> bar_weights(const Flow& flow, std::uint32_t periods);
  void stack_bars(const Periods& periods, std::span<const double> weights, const TimeAxis& time, const Rect& plot);
  void add_ribbons(const Flow& flow, std::uint32_t period);

  std::uint32_t tiers_;
  std::uint32_t first_period_;
  std::uint32_t last_period_;
  std::vector<Rect> bars_;
  std::vector<FlowRibbon> ribbons_;
  float gap_px_ = 0;
  bool has_one_scale_ = true;
};

}  // namespace rankscope
