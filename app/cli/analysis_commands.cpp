#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "app/cli/terminal_progress.h"
#include "engine/session/distance_file.h"
#include "engine/session/pattern_queries.h"

namespace rankscope {
namespace {

void write_scored(OutputFile& out, const Arguments& arguments, const Dataset& dataset, std::string_view column,
                  std::span<const ScoredItem> scored) {
  TerminalProgress::clear_line();
  CsvWriter csv(out, arguments.csv.guard_for(arguments.out()));
  csv.text("item").text(column).end_row();
  for (const ScoredItem& each : scored) csv.text(dataset.item_names[each.item]).number(each.value).end_row();
  out.commit();
}

}  // namespace

void run_distances(const Arguments& arguments, Progress& progress) {
  Session session = load(arguments, progress);
  write_distances(session, arguments.out(), arguments.csv.guard_for(arguments.out()), progress);
}

void run_project(const Arguments& arguments, Progress& progress) {
  Session session = load(arguments, progress);
  OutputFile out(arguments.out());
  const Compared compared = compare_shown(session, progress);
  const SharedProjection projection = project_compared(session, compared, progress);
  TerminalProgress::clear_line();
  CsvWriter csv(out, arguments.csv.guard_for(arguments.out()));
  csv.text("item").text("x").text("y").text("cluster").end_row();
  for (std::size_t index = 0; index < compared.items.size(); ++index) {
    const glm::vec2 point = projection->points[index];
    csv.text(session.dataset().item_names[compared.items[index]]);
    csv.number(point.x).number(point.y).integer(projection->clusters[index]).end_row();
  }
  out.commit();
}

void run_similar(const Arguments& arguments, Progress& progress) {
  require_one_example(arguments.search);
  Session session = load(arguments, progress);
  OutputFile out(arguments.out());
  write_scored(out, arguments, session.dataset(), "distance", find_similar(session, arguments.search, progress));
}

void run_outliers(const Arguments& arguments, Progress& progress) {
  Session session = load(arguments, progress);
  OutputFile out(arguments.out());
  write_scored(out, arguments, session.dataset(), "score", find_unusual(session, arguments.search.count, progress));
}

void run_patterns(const Arguments& arguments, Progress& progress) {
  Session session = load(arguments, progress);
  OutputFile out(arguments.out());
  const ShownPatterns shown = patterns_of_shown(session, progress);
  TerminalProgress::clear_line();
  if (arguments.json) {
    out.write(patterns_json(session.dataset(), shown));
  } else {
    CsvWriter csv(out, arguments.csv.guard_for(arguments.out()));
    write_pattern_rows(session.dataset(), shown, csv);
  }
  out.commit();
}

}  // namespace rankscope
