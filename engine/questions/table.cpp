#include "engine/model/table_rows.h"
#include "engine/questions/question.h"

namespace rankscope {
namespace {

Frame answer_table(Session& session, Progress& progress) {
  shown_items(session, progress);
  ViewState view = session.view();
  const StepIndex last = view.step;
  // Every step has the same ranking. A range has one of its own, and is a single step of it.
  const auto last_table = table_rows_of(session.model, view);
  const Dataset& dataset = *last_table->dataset;
  const Ranking& ranking = *last_table->ranking;
  std::vector<EntryIndex> entries;
  for (view.step = session.wishes.lists_every_step && !view.range_start ? 0 : last; view.step <= last; ++view.step) {
    progress.throw_if_cancelled();
    const auto table = table_rows_of(session.model, view);
    for (const ItemIndex item : table->items) {
      const std::optional<EntryIndex> entry = table->ranked_entry(item, table->step);
      if (!entry) break;
      entries.push_back(*entry);
    }
  }
  const auto of = [](const auto& by_entry) { return [&by_entry](EntryIndex entry) { return by_entry[entry]; }; };
  Frame frame{.method = "the list was put in order, and ties share the best of their places"};
  frame.add("step", entries,
            [&](EntryIndex entry) -> std::string_view { return dataset.steps[dataset.entry_step[entry]].label; });
  frame.add("position", entries, of(ranking.position));
  frame.add("rank", entries, of(ranking.rank));
  frame.add_items("item", session.model.shared_dataset(), entries, of(dataset.entry_item));
  frame.add("value", entries, of(ranking.score));
  if (ranking.is_ensemble) frame.add("spread", entries, of(ranking.spread));
  return frame;
}

}  // namespace

Question table_question() {
  return {.name = "table",
          .summary = "Give the ranking at one step, or at all",
          .result =
              "The columns are step, position, rank, item and value. With several metrics, the value is their combined "
              "score, and spread follows.",
          .examples = "rankscope table results.csv --at 2014 --top 10",
          .answering = answer_table,
          .takes = {"at", "from", "range-rule"}};
}

}  // namespace rankscope
