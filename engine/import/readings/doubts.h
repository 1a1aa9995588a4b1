#pragma once

#include "engine/import/readings/readings.h"

namespace rankscope::importing {

// Gives the warnings and notes of the best reading, asks if another comes close, and offers the rest.
// `needs_steps` is false for a table that is one step among several files or sheets.
void report_doubts(const std::vector<Reading>& readings, const Table& table, bool needs_steps, const Context& context);

}  // namespace rankscope::importing
