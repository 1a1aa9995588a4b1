#pragma once

#include "engine/data/synthetic.h"
#include "engine/session/session.h"

namespace rankscope {

// Imports the files or the table, or loads a workspace; applies the catalogue to a bundled file; and applies the
// options. Throws as import_files does, and `report` is filled as far as that got.
Session open_session(OpenRequest request, ImportReport& report, Progress& progress);

Session generate_session(const SyntheticOptions& options);

}  // namespace rankscope
