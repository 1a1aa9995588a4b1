#pragma once

#include <vector>

#include "engine/import/records/records.h"

namespace rankscope::importing {

// The steps that records with an item use, in order. The records' step codes become indices into the result, and
// records whose label is no step lose their item.
std::vector<Step> order_steps(Records& records, const Context& context);

}  // namespace rankscope::importing
