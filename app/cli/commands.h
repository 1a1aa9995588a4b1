#pragma once

#include <string>
#include <vector>

#include "app/cli/arguments.h"

namespace rankscope {

// Returns the exit status: 0, 1 for bad input or a failure, 2 for a wrong call.
int run_command_line(std::vector<std::string> words);

void run_explorer(const Arguments& arguments);
void run_info(const Arguments& arguments);
void run_table(const Arguments& arguments);
void run_distances(const Arguments& arguments);
void run_project(const Arguments& arguments);
void run_similar(const Arguments& arguments);
void run_outliers(const Arguments& arguments);
void run_export(const Arguments& arguments);
void run_render(const Arguments& arguments);
void run_generate(const Arguments& arguments);

}  // namespace rankscope
