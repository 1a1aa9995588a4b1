#pragma once

#include "engine/model/model.h"

namespace rankscope {

// The items that are in one of two selections and not in the other.
inline std::shared_ptr<const std::vector<ItemIndex>> items_changed(Model& model,
                                                                   const std::shared_ptr<const Selection>& from,
                                                                   const std::shared_ptr<const Selection>& to) {
  static constexpr Memo<std::shared_ptr<const Selection>, std::vector<ItemIndex>> memo{2};
  return model.memos_of(to).get(memo, from, [&] { return from->is_shown.differences_from(to->is_shown).members(); });
}

template <typename Sum>
using SumMemo = Memo<std::tuple<RankingOptions, StepIndex>, Sum>;

// A result that adds up over the selected items at one step. A brush changes few of them from frame to frame, so the
// result is made from that of the most similar recent selection, or else from `make_empty()`. Sum::flip(items,
// selection) takes in those of the items that are selected, and takes out the others. It must be exact, so that the
// result does not depend on the way to it.
template <typename Sum, typename MakeEmpty>
std::shared_ptr<const Sum> sum_over_selection(Model& model, const SumMemo<Sum>& memo, const ViewState& view,
                                              StepIndex step, const MakeEmpty& make_empty) {
  const std::shared_ptr<const Selection> selection = model.selection(view);
  const std::tuple key(view.ranking, step);
  return model.memos_of(selection).get(memo, key, [&] {
    std::shared_ptr<const Sum> start;
    std::shared_ptr<const std::vector<ItemIndex>> flipped(selection, &selection->items);
    for (const auto& [earlier, memos] : model.recent_selections()) {
      const std::shared_ptr<const Sum> known = memos.peek(memo, key);
      const auto changed = known ? items_changed(model, earlier, selection) : nullptr;
      if (!changed || changed->size() >= flipped->size()) continue;
      start = known;
      flipped = changed;
    }
    Sum sum = start ? *start : make_empty();
    sum.flip(*flipped, *selection);
    return sum;
  });
}

}  // namespace rankscope
