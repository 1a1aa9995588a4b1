#pragma once

#include <string>
#include <vector>

namespace rankscope {

// Kept in $XDG_STATE_HOME/rankscope, newest first. Each entry is the files that were opened together.
// The list is a convenience, so one that cannot be read or written is simply empty.
std::vector<std::vector<std::string>> recent_files();
void remember_files(const std::vector<std::string>& files);

}  // namespace rankscope
