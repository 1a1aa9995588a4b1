#pragma once

#include "engine/session/session.h"

namespace rankscope {

// The work with only the items and columns that its view and its snapshots use. Every item keeps its ranks. Throws
// Error if that cannot be, or Cancelled.
Workspace shown_part_of(const Session& session, Progress& progress);

// What a workspace would hold, in words for whoever is about to send it to others.
struct WorkspaceContents {
  std::string whole;       // "185 items over all steps, with the columns …"
  std::string shown_only;  // the same for only what the views use
  std::string unused;      // "140 items and the columns …", or empty if the views use everything
};

WorkspaceContents describe_contents(const Session& session, Progress& progress);

}  // namespace rankscope
