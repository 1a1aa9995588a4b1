#include <csignal>

#include "app/cli/commands.h"
#include "app/cli/tight_memory.h"

int main(int argc, char** argv) {
  // A file size limit becomes a write error with a message, instead of ending the process beside a partial file.
  std::signal(SIGXFSZ, SIG_IGN);
  rankscope::prepare_for_tight_memory();
  return rankscope::run_command_line({argv + 1, argv + argc});
}
