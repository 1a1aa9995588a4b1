#include "app/ui/platform/user_folders.h"

namespace rankscope {

std::filesystem::path state_path(const char* name) {
  const char* const state = std::getenv("XDG_STATE_HOME");
  const char* const home = std::getenv("HOME");
  if (state != nullptr && *state == '/') return std::filesystem::path(state) / "rankscope" / name;
  return home != nullptr && *home == '/' ? std::filesystem::path(home) / ".local/state/rankscope" / name : "";
}

std::string expand_home(const std::string& path) {
  const char* const home = std::getenv("HOME");
  return home != nullptr && path.starts_with("~/") ? home + path.substr(1) : path;
}

}  // namespace rankscope
