#include "app/cli/load.h"

#include <iostream>

#include <unistd.h>

#include "app/cli/terminal_progress.h"
#include "engine/session/open.h"
#include "engine/session/reading_summary.h"

namespace rankscope {

Session load(const Arguments& arguments, Progress& progress) {
  ImportReport report;
  Session session = open_session(arguments.open, report, progress);
  session.on_warning = [](const std::string& warning) {
    TerminalProgress::clear_line();
    std::cerr << "warning: " << warning << '\n';
  };
  TerminalProgress::clear_line();
  for (const std::string& warning : report.warnings) session.warn(warning);
  for (const std::string& note : report.notes) std::cerr << "note: " << note << '\n';
  if (isatty(STDERR_FILENO) != 0) std::cerr << "Read " << describe_reading(session) << ".\n";
  return session;
}

}  // namespace rankscope
