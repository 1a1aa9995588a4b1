#pragma once

#include <string_view>

#include "engine/import/import.h"

namespace rankscope::testing {

// The first promise of Dataset that this one breaks; empty if it keeps them all.
std::string_view broken_invariant(const Dataset& dataset);
std::string_view broken_invariant(const Dataset& dataset, const ImportReport& report);

}  // namespace rankscope::testing
