#pragma once

#include "engine/import/formats/workbook.h"
#include "engine/import/sheets/step_sheets.h"

namespace rankscope::importing {

// Hands over the sheet that --sheet names or numbers; or else those that are named after steps; or else the one that
// reads best. Every other sheet is reported: in a warning if it may hold the table that was meant.
void read_sheets(Workbook& workbook, const std::string& file, const TakePart& take, const Context& context);

}  // namespace rankscope::importing
