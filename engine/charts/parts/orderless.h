#pragma once

#include "engine/charts/parts/view_type.h"

namespace rankscope {

inline constexpr const char* why_no_order =
    "The steps are conditions, and this view would suggest an order among them.";

// The type itself, or if it needs an order that the steps lack, one that only says so.
const ViewType& as_drawn(const ViewType& type, const Dataset& dataset);
const ViewType& as_drawn(const ViewType&& type, const Dataset& dataset) = delete;

}  // namespace rankscope
