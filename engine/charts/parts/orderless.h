#pragma once

#include "engine/charts/parts/view_type.h"

namespace rankscope {

// The type itself, or if it needs an order that the steps lack, one that only says so.
const ViewType& as_drawn(const ViewType& type, const Dataset& dataset);
const ViewType& as_drawn(const ViewType&& type, const Dataset& dataset) = delete;

}  // namespace rankscope
