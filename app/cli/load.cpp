#include "app/cli/load.h"

#include <iostream>

namespace rankscope {

Loaded load(const Arguments& arguments) {
  ImportReport report;
  Progress progress;
  Opened opened = open_files(arguments, report, progress);
  for (const std::string& warning : report.warnings) std::cerr << "warning: " << warning << '\n';
  return {std::move(opened), std::move(report)};
}

Shown load_shown(const Arguments& arguments) {
  Shown shown{load(arguments)};
  shown.ranking = rank_dataset(*shown.dataset, shown.view.ranking);
  shown.selection = select_items(*shown.dataset, shown.ranking, shown.view.filters);
  warn_if_empty(shown.selection);
  return shown;
}

void warn_if_empty(const Selection& selection) {
  if (selection.items.empty()) std::cerr << "warning: no item passes the filters\n";
}

}  // namespace rankscope
