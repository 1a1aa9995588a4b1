#include "engine/model/shown_standings.h"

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

}  // namespace rankscope
