#include "app/cli/load.h"

#include <iostream>

#include "app/cli/terminal_progress.h"
#include "engine/session/open.h"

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
  return session;
}

}  // namespace rankscope
