#pragma once

#include "engine/import/formats/grid.h"

namespace rankscope::importing {

// Numbers are typed, as a workbook's are, so none is taken for text in another notation.
Grid read_memory_table(const MemoryTable& table, const Context& context);

}  // namespace rankscope::importing
