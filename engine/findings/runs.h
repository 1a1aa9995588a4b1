#pragma once

#include "engine/findings/field.h"

namespace rankscope {

// An item's entries at consecutive steps. A hole ends a run.
struct Run {
  EntryIndex first = 0;
  std::uint32_t length = 0;

  EntryIndex last() const { return first + length - 1; }
};

inline double span_of(const Field& field, const Run& run) {
  return run.length == 0 ? 0 : field.words.span(field.step(run.first), field.step(run.last()));
}

// Calls visit(run) for each of the item's runs of ranked entries for which holds(entry) is true.
template <typename Holds, typename Visit>
void for_each_run(const Field& field, ItemIndex item, Holds holds, Visit visit) {
  Run run;
  for (EntryIndex entry = field.dataset.item_begin[item]; entry < field.dataset.item_begin[item + 1]; ++entry) {
    if (!field.ranking->is_ranked(entry) || !holds(entry)) continue;
    if (run.length > 0 && field.step(entry) != field.step(run.last()) + 1) visit(std::exchange(run, {}));
    if (run.length++ == 0) run.first = entry;
  }
  if (run.length > 0) visit(run);
}

}  // namespace rankscope
