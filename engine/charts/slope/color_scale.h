#pragma once

#include "engine/model/look/tracks.h"
#include "engine/model/model.h"
#include "engine/style/legend.h"

namespace rankscope {

// The items of Colorslope and the heatmap.
struct ScaleItems {
  // Those that brushes choose among: with Filters::top, the best at the current step, since these charts have one line
  // or row for each item.
  std::shared_ptr<const Selection> field;
  std::shared_ptr<const Selection> chosen;
  std::vector<ItemIndex> best_first;  // the chosen ones
  RankChanges changes;                // likewise
};

// The one fixed scale of Colorslope and the heatmap. It covers all the steps of the field, and no brush or lasso
// changes it.
struct ColorScale {
  ColorScale(Model& model, const ViewState& view, bool is_aligned = false);

  bool is_rank;
  std::shared_ptr<const ScaleItems> items;
  const std::vector<ItemIndex>& shown = items->best_first;
  std::shared_ptr<const TrackSet> tracks;
  Legend legend;
};

// A sentence to add to the chart's note if a highlighted item is not among these.
std::string describe_absentee(const Dataset& dataset, const ViewState& view, const Selection& drawn);

}  // namespace rankscope
