#pragma once

#include <string>

#include "engine/import/formats/grid.h"

namespace rankscope::importing {

// Splits CSV in any delimiter. The text becomes the grid's buffer, in which quoted cells are unquoted and closed up.
Grid read_delimited(std::string text, std::string file, const Context& context);

}  // namespace rankscope::importing
