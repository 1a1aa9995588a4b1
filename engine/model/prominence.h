#pragma once

#include "engine/model/model.h"

namespace rankscope {

// The items that have a rank, by falling ItemSummary::prominence.
std::shared_ptr<const std::vector<ItemIndex>> most_prominent_of(Model& model, const RankingOptions& options);
// The same among those that the view shows.
std::shared_ptr<const std::vector<ItemIndex>> most_prominent_shown(Model& model, const ViewState& view);

}  // namespace rankscope
