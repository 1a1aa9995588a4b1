#pragma once

#include <string>
#include <vector>

#include "app/cli/arguments.h"

namespace rankscope {

// Returns the exit status: 0, 1 for bad input or a failure, 2 for a wrong call, 130 after Ctrl-C.
int run_command_line(std::vector<std::string> words);

// The empty name is the window's.
const Command* find_command(std::string_view name);

void run_explorer(const Arguments& arguments, Progress& progress);
void run_info(const Arguments& arguments, Progress& progress);
void run_aliases(const Arguments& arguments, Progress& progress);
void run_table(const Arguments& arguments, Progress& progress);
void run_distances(const Arguments& arguments, Progress& progress);
void run_project(const Arguments& arguments, Progress& progress);
void run_similar(const Arguments& arguments, Progress& progress);
void run_outliers(const Arguments& arguments, Progress& progress);
void run_patterns(const Arguments& arguments, Progress& progress);
void run_flow(const Arguments& arguments, Progress& progress);
void run_dynamics(const Arguments& arguments, Progress& progress);
void run_shift(const Arguments& arguments, Progress& progress);
void run_findings(const Arguments& arguments, Progress& progress);
void run_export(const Arguments& arguments, Progress& progress);
void run_render(const Arguments& arguments, Progress& progress);
void run_generate(const Arguments& arguments, Progress& progress);
void run_save(const Arguments& arguments, Progress& progress);
void run_devices(const Arguments& arguments, Progress& progress);
void run_bench(const Arguments& arguments, Progress& progress);

}  // namespace rankscope
