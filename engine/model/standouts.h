#pragma once

#include "engine/model/model.h"

namespace rankscope {

// For each of `periods` equal parts of the steps, the item among `items` that is high then and least so otherwise,
// with the entry at which it is best in that period.
std::vector<EntryIndex> find_standouts(const Dataset& dataset, const Ranking& ranking, std::span<const ItemIndex> items,
                                       std::uint32_t periods);

// Among the shown items, after the most prominent of them.
std::shared_ptr<const std::vector<EntryIndex>> standouts_of(Model& model, const ViewState& view, std::uint32_t periods);

}  // namespace rankscope
