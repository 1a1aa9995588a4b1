#include "engine/model/shown_standings.h"

#include "engine/data/number_sorter.h"

namespace rankscope {

ShownStandings shown_standings_of(Model& model, const RankingOptions& ranking,
                                  const std::shared_ptr<const Selection>& selection, StepIndex step) {
  static constexpr Memo<StepIndex, std::vector<EntryIndex>> memo{most_marked_steps};
  const auto ranks = model.ranking(ranking);
  const std::span<const EntryIndex> all = ranks->standings(step);
  if (selection->items.size() == model.summary(ranking)->best_first.size()) return {all, ranks};
  const auto shown = model.memos_of(selection).get(memo, step, [&] {
    std::vector<EntryIndex> entries = selection->is_shown.places_in(*model.items_by_position(ranking, step)).members();
    for (EntryIndex& entry : entries) entry = all[entry];
    return entries;
  });
  return {*shown, shown};
}

std::shared_ptr<const std::vector<ElementTally>> element_tallies_of(Model& model, const RankingOptions& ranking,
                                                                    const std::shared_ptr<const Selection>& selection,
                                                                    StepIndex step) {
  static constexpr Memo<StepIndex, std::vector<ElementTally>> memo{most_marked_steps};
  return model.memos_of(selection).get(memo, step, [&] {
    const Dataset& dataset = model.dataset();
    const auto ranks = model.ranking(ranking);
    std::vector<float> elements;
    for (const EntryIndex entry : dataset.entries_at(step)) {
      if (!selection->is_shown[dataset.entry_item[entry]]) continue;
      for (std::size_t slot = 0; slot < ranks->element_count(); ++slot) {
        if (const double element = ranks->element(slot, entry); !is_hole(element))
          elements.push_back(static_cast<float>(element));
      }
    }
    NumberSorter sorter;
    sorter.begin(elements.size());
    for (std::uint32_t index = 0; index < elements.size(); ++index) sorter.add(index, elements[index]);
    std::vector<ElementTally> tallies;
    sorter.for_each_tie([&](std::size_t begin, std::size_t end) {
      tallies.push_back({elements[sorter.index_at(begin)], static_cast<std::uint32_t>(end)});
    });
    return tallies;
  });
}

}  // namespace rankscope
