#include <numeric>

#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "engine/core/csv_writer.h"
#include "engine/export/csv.h"
#include "engine/model/model.h"
#include "engine/model/table_rows.h"

namespace rankscope {

void run_table(const Arguments& arguments, Progress& progress) {
  OutputFile out(arguments.out);
  Loaded loaded = load(arguments, progress);
  Model model(loaded.dataset);
  warn_if_empty(*model.selection(loaded.view));

  CsvWriter csv(out, arguments.spreadsheet ? FormulaGuard::on : FormulaGuard::off);
  csv.text("step").text("position").text("rank").text("item").text("value");
  if (loaded.view.ranking.metrics.size() > 1) csv.text("spread");
  csv.end_row();

  const bool wants_all = arguments.view.at == "all";
  const StepIndex last = loaded.view.step;
  for (StepIndex& step = loaded.view.step = wants_all ? 0 : last; step <= last; ++step) {
    const auto table = table_rows_of(model, loaded.view);
    const Ranking& ranking = *table->ranking;
    for (const ItemIndex item : table->items) {
      const std::optional<EntryIndex> entry = table->ranked_entry(item, table->step);
      if (!entry) break;
      csv.text(table->dataset->steps[table->step].label)
          .integer(ranking.position[*entry])
          .integer(ranking.rank[*entry]);
      csv.text(loaded.dataset->item_names[item]).number(ranking.score[*entry]);
      if (ranking.is_ensemble) csv.number(ranking.spread[*entry]);
      csv.end_row();
    }
  }
  out.commit();
}

void run_export(const Arguments& arguments, Progress& progress) {
  const Shown shown = load_shown(arguments, progress);
  export_csv(*shown.dataset, shown.selection.items, arguments.out);
}

void run_generate(const Arguments& arguments, Progress& /*progress*/) {
  const Dataset dataset = generate_dataset(arguments.synthetic);
  std::vector<ItemIndex> items(dataset.item_count());
  std::iota(items.begin(), items.end(), 0);
  export_csv(dataset, items, arguments.out);
}

}  // namespace rankscope
