#pragma once

#include "app/open/open.h"

namespace rankscope {

// The `rankscope render` command that draws `view` of the opened files, quoted for a POSIX shell. What has no option
// of its own goes into --state, so the view is exact.
std::string command_text(const OpenRequest& request, const Opened& opened, const ViewState& view);

std::string shell_quoted(const std::string& word);

}  // namespace rankscope
