#pragma once

#include "engine/core/error.h"
#include "engine/session/session.h"

namespace rankscope {

struct SaveOptions {
  bool shown_only = false;  // see shown_part_of()
  bool force = false;       // whatever the file holds may be lost

  // For the window, which keeps a file open for long. The file had this fingerprint when it was last read or written.
  std::optional<std::uint64_t> known_fingerprint;
  // Its snapshots are added to the session's. If its data is other data, the save goes to a new file beside it.
  bool keeps_both = false;
};

// The file no longer has its known fingerprint.
class WorkspaceChanged : public Error {
 public:
  explicit WorkspaceChanged(const std::string& path) : Error(path + " has been changed by another window or program") {}
};

// Writes the data, the view, the snapshots and the projections that are kept for them, and returns the file's
// fingerprint and path. Throws Error or Cancelled. Throws UsageError if it would replace an input other than the
// workspace itself, or discard a snapshot that the session has never had.
SavedWorkspace save_session(Session& session, const std::string& path, const SaveOptions& options, Progress& progress);

// For a script: the name must end in .rankscope, and any projection that the view or a snapshot shows is made if it is
// missing.
void save_with_projection(Session& session, const std::string& path, const SaveOptions& options, Progress& progress);

// Says what a save with these options holds, and what else could be left out.
std::string describe_save(const Session& session, const SaveOptions& options, Progress& progress);

// Throws UsageError.
void require_workspace_name(const std::string& path);
// Beside the data, and named after it.
std::string usual_workspace_path(const Session& session);

}  // namespace rankscope
