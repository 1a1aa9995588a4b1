#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "app/cli/terminal_progress.h"
#include "engine/session/finding_queries.h"
#include "engine/session/inputs.h"

namespace rankscope {

void run_findings(const Arguments& arguments, Progress& progress) {
  Session session = load(arguments, progress);
  const bool writes_tour = arguments.names_workspace();
  if (writes_tour) require_not_input(arguments.out(), session, Writing::workspace);
  OutputFile out(writes_tour ? "-" : arguments.out());
  const Findings findings = findings_of_shown(session, arguments.search.count, progress);
  if (writes_tour) {
    add_findings_tour(session, findings);
    // No slide needs the projection, which is slow to make.
    save_session(session, arguments.out(), arguments.saving, progress);
    print_note(describe_save(session, arguments.saving, progress));
  }
  TerminalProgress::clear_line();
  out.write(arguments.json ? findings_json(session.dataset(), findings) : findings_text(findings));
  out.commit();
}

}  // namespace rankscope
