#pragma once

#include "app/cli/arguments.h"
#include "engine/state/selection.h"

namespace rankscope {

// The files of a command line, read, with the view that its options describe.
struct Loaded : Opened {
  ImportReport report;
};

// Prints the importer's warnings to standard error.
Loaded load(const Arguments& arguments, Progress& progress);

// The same, ranked and filtered.
struct Shown : Loaded {
  Ranking ranking;
  Selection selection;
};

Shown load_shown(const Arguments& arguments, Progress& progress);

void warn(std::string_view warning);
void warn_if_empty(const Selection& selection);

}  // namespace rankscope
