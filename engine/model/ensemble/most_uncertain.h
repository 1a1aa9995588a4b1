#pragma once

#include "engine/model/model.h"

namespace rankscope {

// The items of the table that have a rank, from the largest spread.
std::shared_ptr<const std::vector<ItemIndex>> most_uncertain_of(Model& model, const ViewState& view);

}  // namespace rankscope
