#pragma once

#include "engine/model/model.h"
#include "engine/model/summary.h"
#include "engine/style/legend.h"

namespace rankscope {

// An item keeps its colour through filters and across views, with one exception: see color_items.
struct ItemColors {
  std::string by;  // the attribute or rule that was used
  std::vector<Color> colors;
  Legend legend;
};

// With `shows_only_leaders`, the automatic choice avoids the average rank, by which they would all look alike.
ItemColors color_items(const Dataset& dataset, const Ranking& ranking, const Summary& summary,
                       const ColorOptions& options, bool shows_only_leaders, const Theme& theme);

// The attribute's code in most of the item's entries (the latest of equals), or Attribute::missing.
std::uint32_t usual_code(const Dataset& dataset, const Attribute& attribute, ItemIndex item);

std::shared_ptr<const ItemColors> colors_of(Model& model, const ViewState& view);

}  // namespace rankscope
