#pragma once

#include <string>
#include <string_view>

#include "engine/import/context.h"

namespace rankscope::importing {

// The whole of a file, or of standard input for "-".
std::string read_bytes(const std::string& path, const Context& context);

// Of eight bytes at most.
std::uint64_t little_endian_number(std::string_view bytes);

bool is_gzip(std::string_view bytes);
std::string gunzip(std::string_view packed, std::string_view file, const Context& context);

}  // namespace rankscope::importing
