#pragma once

#include <string>

#include "engine/import/formats/grid.h"

namespace rankscope::importing {

// The cells of a file in any supported format, which is told from the bytes and never from the name.
Grid read_grid(std::string bytes, const std::string& file, const Context& context);

}  // namespace rankscope::importing
