#pragma once

#include <string>

#include "engine/import/formats/grid.h"

namespace rankscope::importing {

// The cells of delimited text or JSON. Throws, naming the format, for a file that is neither.
Grid read_text_grid(std::string bytes, const std::string& file, const Context& context);

}  // namespace rankscope::importing
