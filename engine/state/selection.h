#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "engine/core/item_set.h"
#include "engine/state/view_state.h"

namespace rankscope {

// What the filters leave.
struct Selection {
  ItemSet is_shown;
  std::vector<ItemIndex> items;  // the shown ones, in item order
  // By step: the last position that Filters::top lets through.
  std::vector<std::uint32_t> last_position;

  bool shows(const Dataset& dataset, const Ranking& ranking, EntryIndex entry) const {
    return is_shown[dataset.entry_item[entry]] && ranking.is_ranked(entry) &&
           ranking.position[entry] <= last_position[dataset.entry_step[entry]];
  }
  // At the last position; 0 if the step has none.
  std::uint32_t worst_rank_at(const Ranking& ranking, StepIndex step) const {
    return last_position[step] > 0 ? ranking.rank[ranking.standings(step)[last_position[step] - 1]] : 0;
  }
};

// An item that the ranking never ranks cannot be drawn, but it has other columns, and passes filters that need no rank.
enum class Unranked { left_out, kept };

Selection select_items(const Dataset& dataset, const Ranking& ranking, const Filters& filters,
                       Unranked unranked = Unranked::left_out);

// The items of a step's standings. Read in order, they are many times quicker to go through than the entries.
using StandingItems = std::shared_ptr<const std::vector<ItemIndex>>;
std::vector<ItemIndex> standing_items(const Dataset& dataset, const Ranking& ranking, StepIndex step);

// What the brushes and the lasso leave of `offered`, which is what the other filters leave.
Selection narrow_selection(const Dataset& dataset, const Ranking& ranking, const Selection& offered,
                           const Filters& filters, const std::function<StandingItems(StepIndex)>& items_at);

enum class Combine { replace, add, subtract };

// Changes Filters::lasso by `picked`, leaving out the items that the other filters hide. Picking none of the others
// changes nothing.
void pick_items(const Dataset& dataset, const Ranking& ranking, std::vector<ItemIndex> picked, Combine combine,
                Filters& filters);

}  // namespace rankscope
