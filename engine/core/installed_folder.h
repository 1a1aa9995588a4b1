#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

namespace rankscope {

// The folder of this name among the files that were installed with the program, the library or the Python module that
// this code is part of, wherever they have been moved to.
std::optional<std::filesystem::path> installed_folder(std::string_view name);

}  // namespace rankscope
