#pragma once

#include <string_view>

#include "engine/data/dataset.h"

namespace rankscope::testing {

// The first promise of Dataset that this one breaks; empty if it keeps them all.
std::string_view broken_invariant(const Dataset& dataset);

}  // namespace rankscope::testing
