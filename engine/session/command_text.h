#pragma once

#include <filesystem>

#include "engine/session/drawing.h"

namespace rankscope {

// A command line for a POSIX shell that writes what a session would.
struct CopiedCommand {
  std::string text;
  std::string note;  // what else the command needs, for the user; empty if nothing
  bool needs_saving = false;
};

// `rankscope render` for the session's view, or for its tour; `rankscope export` if `is_csv`. What has no flag goes
// into --state, so the view is exact. A state too long for a command line goes into a file in `state_folder`.
// If only a workspace could give the same result, and none has been saved that would, the command names the one to
// save and starts with a comment that says so. Throws Error.
CopiedCommand command_for(const Session& session, const RenderRequest& request, bool is_csv,
                          const std::filesystem::path& state_folder);

}  // namespace rankscope
