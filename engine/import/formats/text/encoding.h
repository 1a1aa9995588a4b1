#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "engine/import/context.h"

namespace rankscope::importing {

bool is_valid_utf8(std::string_view text);
// Half of a surrogate pair becomes U+FFFD.
std::string utf8_of_utf16(std::u16string_view units);
// Empty if the bytes are not text in that encoding, or the system does not know it. `good` receives how many bytes did
// decode.
std::optional<std::string> utf8_of_encoded(std::string_view bytes, const std::string& encoding,
                                           std::size_t* good = nullptr);

// From UTF-8, or from what --encoding or a byte-order mark says, to UTF-8 without a mark. Asks if that fails.
std::string decode_text(std::string bytes, std::string_view file, const Context& context);

}  // namespace rankscope::importing
