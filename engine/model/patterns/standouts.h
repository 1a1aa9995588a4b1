#pragma once

#include "engine/model/model.h"

namespace rankscope {

// The most prominent of the shown items, and then for each of `periods` equal parts of the steps, the one that is high
// then and least so otherwise. Each is given by the entry at which it is best.
std::vector<EntryIndex> standouts_of(Model& model, const ViewState& view, std::uint32_t periods);

}  // namespace rankscope
