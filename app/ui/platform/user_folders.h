#pragma once

#include <filesystem>

namespace rankscope {

// $XDG_STATE_HOME/rankscope/`name`. Empty if there is no home.
std::filesystem::path state_path(const char* name);

// A typed path, with the home folder for a leading ~/.
std::string expand_home(const std::string& path);

}  // namespace rankscope
