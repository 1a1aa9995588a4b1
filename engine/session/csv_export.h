#pragma once

#include "engine/session/session.h"

namespace rankscope {

// These throw Error or Cancelled, or UsageError for a path that is an input or names another format.

// Every row of the items that pass the filters, ranked or not. With no options, the file reads back to the same rows,
// ranked by the same metrics in the same way.
void export_shown(Session& session, const std::string& path, Progress& progress);
// All of the data, whose columns need no declaration.
void export_generated(const Session& session, const std::string& path, Progress& progress);

}  // namespace rankscope
