#pragma once

#include <optional>
#include <string_view>

namespace rankscope::importing {

// Seconds in "4:01:10", "1:23.456", "+ 12' 44''", "83h 56' 40\"" or "1h02m03s". Two fields are minutes and seconds.
std::optional<double> parse_duration(std::string_view text);

}  // namespace rankscope::importing
