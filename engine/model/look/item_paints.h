#pragma once

#include "engine/model/look/item_colors.h"
#include "engine/model/model.h"
#include "engine/scene/paints.h"

namespace rankscope {

// These lists hold every item that has a rank. They outlast any selection, which only chooses among them.

// The grey items at the back, and within both kinds the best on top.
Paints colored_paints_of(Model& model, const RankingOptions& ranking, const std::shared_ptr<const ItemColors>& colors);
// Sorts some items in the reverse of that order.
void sort_front_to_back(const Summary& summary, const ItemColors& colors, std::vector<ItemIndex>& items);

// Without colours, for marks that bring their own. The best are on top.
Paints plain_paints_of(Model& model, const RankingOptions& ranking);

Paints selected_paints(const Paints& all, const std::shared_ptr<const Selection>& selection);

}  // namespace rankscope
