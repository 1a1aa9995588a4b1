#include "app/cli/load.h"

#include <iostream>

#include "app/cli/terminal_progress.h"

namespace rankscope {

void warn(std::string_view warning) {
  TerminalProgress::clear_line();
  std::cerr << "warning: " << warning << '\n';
}

Loaded load(const Arguments& arguments, Progress& progress) {
  ImportReport report;
  Opened opened = open_files(arguments, report, progress);
  TerminalProgress::clear_line();
  for (const std::string& warning : report.warnings) warn(warning);
  return {std::move(opened), std::move(report)};
}

Shown load_shown(const Arguments& arguments, Progress& progress) {
  Shown shown{load(arguments, progress)};
  shown.ranking = rank_dataset(*shown.dataset, shown.view.ranking, progress);
  TerminalProgress::clear_line();
  shown.selection = select_items(*shown.dataset, shown.ranking, shown.view.filters);
  warn_if_empty(shown.selection);
  return shown;
}

void warn_if_empty(const Selection& selection) {
  if (selection.items.empty()) warn("no item passes the filters");
}

}  // namespace rankscope
