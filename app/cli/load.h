#pragma once

#include "app/cli/arguments.h"

namespace rankscope {

// Opens a command line's files with its options. Warnings, now and later, go to standard error; so does a
// line on what was read, if that is a terminal.
Session load(const Arguments& arguments, Progress& progress);

// The same, with the report even if it fails.
Session load(const OpenRequest& request, ImportReport& report, Progress& progress);

}  // namespace rankscope
