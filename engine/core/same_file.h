#pragma once

#include <span>
#include <string>

namespace rankscope {

// Throws UsageError if an output is one of the inputs, under whatever name. "-" is standard output among the first and
// standard input among the second. Only regular files count: a terminal may well be both.
void require_different_files(std::span<const std::string> outputs, std::span<const std::string> inputs);

}  // namespace rankscope
