#pragma once

#include "engine/import/formats/grid.h"

namespace rankscope::importing {

// The grid reads the table's columns in place, so it must not outlive them.
Grid read_memory_table(const MemoryTable& table, const Context& context);

}  // namespace rankscope::importing
