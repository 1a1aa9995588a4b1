#pragma once

#include "engine/findings/field.h"

namespace rankscope {

// Charts that highlight a finding's items, and show about as much of the list and of time as its story needs.

// From the first of the marked steps to the last.
ViewState view_of_moments(const Field& field, const std::vector<ItemIndex>& items,
                          const std::vector<StepIndex>& marked);
// From the item's first step to its last.
ViewState view_of_life(const Field& field, ItemIndex item, const std::vector<StepIndex>& marked);

}  // namespace rankscope
