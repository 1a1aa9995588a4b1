#pragma once

#include "app/cli/arguments.h"
#include "engine/questions/question.h"

namespace rankscope {

// Returns the exit status: 0, 1 for bad input or a failure, 2 for a wrong call, 130 after Ctrl-C.
int run_command_line(std::vector<std::string> words);

// In the order of the help. The first has no name, and opens the window.
const std::vector<Command>& commands();

Command command_of(const Question& question);
Command window_command();
Command info_command();
Command aliases_command();
Command distances_command();
Command export_command();
Command render_command();
Command save_command();
Command bench_command();
Command devices_command();
Command generate_command();

}  // namespace rankscope
