#pragma once

#include "engine/model/model.h"

namespace rankscope {

// Whether the items that these filters leave are too many, or come and go too fast, to follow line by line.
bool is_crowded(Model& model, const RankingOptions& ranking, const Filters& filters);

}  // namespace rankscope
