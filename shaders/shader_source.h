#pragma once

#include <string_view>

namespace rankscope {

// The text of a file in this folder, with its includes resolved. Empty if there is no such file.
std::string_view shader_source(std::string_view file_name);

}  // namespace rankscope
