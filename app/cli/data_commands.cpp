#include <numeric>

#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "engine/core/csv_writer.h"
#include "engine/export/csv.h"

namespace rankscope {

void run_table(const Arguments& arguments) {
  OutputFile out(arguments.out);
  const Shown shown = load_shown(arguments);
  const Dataset& dataset = *shown.dataset;
  const Ranking& ranking = shown.ranking;

  CsvWriter csv(out, arguments.spreadsheet ? FormulaGuard::on : FormulaGuard::off);
  csv.text("step").text("position").text("rank").text("item").text("value");
  if (ranking.is_ensemble) csv.text("spread");
  csv.end_row();
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    if (arguments.view.at != "all" && step != shown.view.step) continue;
    for (const EntryIndex entry : ranking.standings(step)) {
      if (!shown.selection.shows(dataset, ranking, entry)) continue;
      csv.text(dataset.steps[step].label).integer(ranking.position[entry]).integer(ranking.rank[entry]);
      csv.text(dataset.item_names[dataset.entry_item[entry]]).number(ranking.score[entry]);
      if (ranking.is_ensemble) csv.number(ranking.spread[entry]);
      csv.end_row();
    }
  }
  out.commit();
}

void run_export(const Arguments& arguments) {
  const Shown shown = load_shown(arguments);
  export_csv(*shown.dataset, shown.selection.items, arguments.out);
}

void run_generate(const Arguments& arguments) {
  const Dataset dataset = generate_dataset(arguments.synthetic);
  std::vector<ItemIndex> items(dataset.item_count());
  std::iota(items.begin(), items.end(), 0);
  export_csv(dataset, items, arguments.out);
}

}  // namespace rankscope
