#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/session/session.h"

namespace rankscope {

// How the user chose to read some files, kept in $XDG_STATE_HOME/rankscope/readings for the window alone. It is a
// convenience, so an answer that cannot be read or written is simply none.
std::optional<ImportOptions> remembered_reading(const std::vector<std::string>& files);
void remember_reading(const OpenRequest& request);

}  // namespace rankscope
