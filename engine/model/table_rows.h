#pragma once

#include <memory>

#include "engine/model/model.h"
#include "engine/state/selection.h"

namespace rankscope {

// The table at one step, or for a range of steps.
struct TableRows {
  // In range mode these are the range's own, with the same items and metrics.
  std::shared_ptr<const Dataset> dataset;
  std::shared_ptr<const Ranking> ranking;
  StepIndex step = 0;

  std::vector<ItemIndex> items;      // the shown ones by position, and then those without a rank
  std::vector<std::int32_t> row_of;  // by item; -1 if it has none

  std::optional<EntryIndex> ranked_entry(ItemIndex item, StepIndex at) const {
    return ranked_entry_at(*dataset, *ranking, item, at);
  }
};

std::shared_ptr<const TableRows> table_rows_of(Model& model, const ViewState& view);

}  // namespace rankscope
