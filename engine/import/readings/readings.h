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

// Gives the warnings and notes of the best reading, asks if another comes close, and offers the rest.
// `needs_steps` is false for a table that is one step among several files or sheets.
void report_doubts(const std::vector<Reading>& readings, const Table& table, bool needs_steps, const Context& context);

// If the best reading has one step and several metrics, puts one in its place whose rows or columns are the steps.
void find_conditions(std::vector<Reading>& readings, Columns& columns, const Context& context);

}  // namespace rankscope::importing
