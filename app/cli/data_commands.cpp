#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "app/cli/terminal_progress.h"
#include "engine/session/aliases.h"
#include "engine/session/csv_export.h"
#include "engine/session/info.h"
#include "engine/session/open.h"

namespace rankscope {

void run_info(const Arguments& arguments, Progress& progress) {
  const Session session = load(arguments, progress);
  OutputFile out("-");
  out.write(arguments.json ? info_json(session) : info_text(session));
  out.commit();
}

void run_aliases(const Arguments& arguments, Progress& progress) {
  OutputFile out(arguments.out());
  const std::vector<Alias> aliases = find_aliases(arguments.open, progress);
  TerminalProgress::clear_line();
  CsvWriter csv(out, arguments.csv.guard_for(arguments.out()));
  write_aliases(aliases, csv);
  out.commit();
}

void run_table(const Arguments& arguments, Progress& progress) {
  OutputFile out(arguments.out());
  Session session = load(arguments, progress);
  session.model.ranking(session.view().ranking, progress);
  TerminalProgress::clear_line();
  CsvWriter csv(out, arguments.csv.guard_for(arguments.out()));
  csv.text("step").text("position").text("rank").text("item").text("value");
  if (session.view().ranking.metrics.size() > 1) csv.text("spread");
  csv.end_row();
  for_each_table_row(session, progress, [&](const TableRow& row) {
    csv.text(row.step).integer(row.position).integer(row.rank).text(row.item).number(row.value);
    if (row.spread) csv.number(*row.spread);
    csv.end_row();
  });
  out.commit();
}

void run_export(const Arguments& arguments, Progress& progress) {
  Session session = load(arguments, progress);
  export_shown(session, arguments.out(), progress);
}

void run_generate(const Arguments& arguments, Progress& progress) {
  const Session session = generate_session(arguments.synthetic);
  export_generated(session, arguments.out(), progress);
}

}  // namespace rankscope
