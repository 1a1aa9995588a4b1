#pragma once

#include "engine/charts/parts/time_axis.h"
#include "engine/model/flow.h"

namespace rankscope {

// The room of one tier, or of the items that are out. Each has a scale of its own, so that the top ten can be seen
// beside a hundred thousand others.
struct TierBand {
  float top_px = 0;
  float height_px = 0;
  float px_per_item = 0;

  float middle_px() const { return top_px + height_px / 2; }
};

struct FlowRibbon {
  TierChange move;
  std::uint32_t count = 0;
  Band::Cut start;
  Band::Cut end;

  float thickest_px() const { return std::max(start.bottom_px - start.top_px, end.bottom_px - end.top_px); }
  // At a share of the way from its start to its end.
  Band::Cut cut_at(float along) const;
  // Its upper part, for a share of its items.
  FlowRibbon part(float share) const;
  Band band(Color color) const;
};

// Where the tiers, the columns and the ribbons of a flow lie.
class FlowLayout {
 public:
  FlowLayout(const FlowKey& key, const Flow& flow, const TimeAxis& time, const Rect& plot);

  // By tier, and then the one that is out. One that never has an item has no height.
  const std::vector<TierBand>& bands() const { return bands_; }
  // Whether an item is equally thick in all of them.
  bool has_one_scale() const { return has_one_scale_; }
  // The periods that reach into the plot.
  std::uint32_t first_period() const { return first_period_; }
  std::uint32_t last_period() const { return last_period_; }
  // The bar for so many items of a tier.
  Rect bar(std::uint32_t period, std::uint32_t tier, std::uint32_t items) const;
  // Of the periods in view, from back to front.
  const std::vector<FlowRibbon>& ribbons() const { return ribbons_; }
  const FlowRibbon* find(const TierChange& move) const;
  const FlowRibbon* ribbon_at(glm::vec2 point_px) const;

 private:
  void share_out_height(std::span<const std::uint32_t> most_items, const Rect& plot);
  void add_ribbons(const Flow& flow, std::uint32_t period);

  std::vector<TierBand> bands_;
  std::vector<float> column_x_px_;
  std::vector<FlowRibbon> ribbons_;
  float half_bar_px_ = 0;
  std::uint32_t first_period_ = 0;
  std::uint32_t last_period_ = 0;
  bool has_one_scale_ = true;
};

}  // namespace rankscope
