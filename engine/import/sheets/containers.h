#pragma once

#include "engine/import/sheets/sheet_choice.h"

namespace rankscope::importing {

// Hands over the cells of a file in any supported format, which is told from the bytes and never from the name. A
// workbook or a zip file gives several parts if its sheets or members are steps. A member may be no further zip file.
void read_parts(std::string bytes, const std::string& file, const TakePart& take, const Context& context,
                bool is_member = false);

}  // namespace rankscope::importing
