#pragma once

#include <string>
#include <string_view>

#include "engine/import/context.h"

namespace rankscope::importing {

bool is_valid_utf8(std::string_view text);

// Valid UTF-8 without a byte-order mark. A guessed code page is reported in a warning.
std::string decode_text(std::string bytes, std::string_view file, const Context& context);

}  // namespace rankscope::importing
