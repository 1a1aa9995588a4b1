#pragma once

#include "engine/import/formats/workbook.h"
#include "engine/import/sheets/step_sheets.h"

namespace rankscope::importing {

// Hands over the sheet that --sheet names or numbers; or else those that are named after steps; or else the one that
// reads best. Every other sheet is named in a note.
void read_sheets(Workbook& workbook, const std::string& file, const TakePart& take, const Context& context);

}  // namespace rankscope::importing
