#pragma once

#include <filesystem>
#include <string>

#include <glib.h>

namespace rankscope {

// $XDG_STATE_HOME/rankscope/`name`
inline std::filesystem::path state_path(const char* name) {
  return std::filesystem::path(g_get_user_state_dir()) / "rankscope" / name;
}

// A typed path, with the home folder for a leading ~/.
inline std::string expand_home(const std::string& path) {
  return path.starts_with("~/") ? g_get_home_dir() + path.substr(1) : path;
}

}  // namespace rankscope
