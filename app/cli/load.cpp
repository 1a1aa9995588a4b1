#include "app/cli/load.h"

#include <unistd.h>

#include "app/cli/output.h"
#include "app/cli/terminal_progress.h"
#include "engine/core/error.h"
#include "engine/session/open.h"
#include "engine/session/reading_summary.h"

namespace rankscope {
namespace {

void print_warning(const std::string& warning) { print_aside("warning: " + warning); }

// What was doubtful before a file was refused is often why.
Session open_or_warn(const OpenRequest& request, ImportReport& report, Progress& progress) try {
  return open_session(request, report, progress);
} catch (const Error&) {
  for (const std::string& warning : report.warnings) print_warning(warning);
  throw;
}

}  // namespace

Session load(const Arguments& arguments, Progress& progress) {
  ImportReport report;
  return load(arguments.open(), report, progress);
}

Session load(const OpenRequest& request, ImportReport& report, Progress& progress) {
  Session session = open_or_warn(request, report, progress);
  session.on_warning = print_warning;
  TerminalProgress::clear_line();
  for (const std::string& warning : report.warnings) session.warn(warning);
  for (const std::string& note : report.notes) print_aside("note: " + note);
  if (isatty(STDERR_FILENO) != 0) print_aside("Read " + describe_reading(session) + ".");
  return session;
}

}  // namespace rankscope
