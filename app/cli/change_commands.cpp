#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "app/cli/terminal_progress.h"
#include "engine/session/change_queries.h"

namespace rankscope {

void run_flow(const Arguments& arguments, Progress& progress) {
  Session session = load(arguments, progress);
  OutputFile out(arguments.out());
  const std::vector<FlowRow> rows = flow_of_shown(session, progress);
  TerminalProgress::clear_line();
  CsvWriter csv(out, arguments.csv.guard_for(arguments.out()));
  write_flow_rows(session.dataset(), rows, csv);
  out.commit();
}

void run_dynamics(const Arguments& arguments, Progress& progress) {
  Session session = load(arguments, progress);
  OutputFile out(arguments.out());
  CsvWriter csv(out, arguments.csv.guard_for(arguments.out()));
  if (arguments.rows == DynamicsRows::position) {
    const auto places = place_changes_of_shown(session, progress);
    TerminalProgress::clear_line();
    write_place_rows(session.dataset(), *places, csv);
  } else {
    const auto dynamics = dynamics_of_shown(session, progress);
    TerminalProgress::clear_line();
    write_dynamics_rows(session.dataset(), *dynamics, csv);
  }
  out.commit();
}

void run_shift(const Arguments& arguments, Progress& progress) {
  Arguments in_view = arguments;
  in_view.open.view = for_shift(arguments.open.view);
  Session session = load(in_view, progress);
  OutputFile out(arguments.out());
  const ShownShift shown = shift_of_shown(session, progress);
  TerminalProgress::clear_line();
  if (arguments.json) {
    out.write(shift_json(session.dataset(), shown));
  } else {
    CsvWriter csv(out, arguments.csv.guard_for(arguments.out()));
    write_shift_rows(session.dataset(), *shown.shift, csv);
  }
  out.commit();
}

}  // namespace rankscope
