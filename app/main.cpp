#include <csignal>

#include "app/cli/commands.h"

int main(int argc, char** argv) {
  // A file size limit becomes a write error with a message, instead of ending the process beside a partial file.
  std::signal(SIGXFSZ, SIG_IGN);
  return rankscope::run_command_line({argv + 1, argv + argc});
}
