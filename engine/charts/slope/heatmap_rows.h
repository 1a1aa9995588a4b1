#pragma once

#include "engine/charts/slope/color_scale.h"
#include "engine/scene/paints.h"

namespace rankscope {

struct HeatmapRows {
  std::vector<ItemIndex> items;           // from the top
  std::vector<std::int32_t> row_of_item;  // −1 for none
  Paints paints;
  RowOrder order = RowOrder::average;  // never automatic
};

std::shared_ptr<const HeatmapRows> heatmap_rows_of(Model& model, const ViewState& view,
                                                   const std::shared_ptr<const ScaleItems>& items);

}  // namespace rankscope
