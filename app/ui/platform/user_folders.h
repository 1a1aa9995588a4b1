#pragma once

#include <filesystem>
#include <string>

#include <glib.h>

#include "engine/core/output_file.h"

namespace rankscope {

// $XDG_STATE_HOME/rankscope/`name`
inline std::filesystem::path state_path(const char* name) {
  return std::filesystem::path(g_get_user_state_dir()) / "rankscope" / name;
}

// Whole or not at all, and with the folders that it needs. Throws.
inline void write_state_file(const std::filesystem::path& path, std::string_view bytes) {
  std::filesystem::create_directories(path.parent_path());
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

// A typed path, with the home folder for a leading ~/.
inline std::string expand_home(const std::string& path) {
  return path.starts_with("~/") ? g_get_home_dir() + path.substr(1) : path;
}

}  // namespace rankscope
