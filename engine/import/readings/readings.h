#pragma once

#include "engine/import/layout/plan.h"

namespace rankscope::importing {

// One way to read a table.
struct Reading {
  Plan plan;
  double score = 1;
  ImportOptions options;  // that ask for it
};

// The ways in which the table can be read within the options that were given, best first. Throws if there is none.
// `file_names_step` says that the table is one of several whose files or sheets are named after steps.
std::vector<Reading> weigh_readings(Columns& columns, bool file_names_step, const Context& context);

}  // namespace rankscope::importing
