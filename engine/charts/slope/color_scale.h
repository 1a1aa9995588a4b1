#pragma once

#include "engine/model/model.h"
#include "engine/model/tracks.h"
#include "engine/style/legend.h"

namespace rankscope {

// The one fixed scale of Colorslope and the heatmap, and the items that they draw.
struct ColorScale {
  ColorScale(Model& model, const ViewState& view, bool is_aligned = false);

  bool is_rank;
  // The items that brushes choose among: with Filters::top, the best at the current step, since these charts have one
  // line or row for each item. The scale covers all their steps, and no brush or lasso changes it.
  std::vector<ItemIndex> field;
  std::vector<ItemIndex> shown;
  std::shared_ptr<const TrackSet> tracks;
  Legend legend;
};

}  // namespace rankscope
