#pragma once

#include "engine/analysis/list_comparison.h"
#include "engine/model/model.h"

namespace rankscope {

// The filters that say which list is looked at. Brushes and the lasso select within it.
inline Filters list_filters(const Filters& filters) { return {filters.where, filters.top}; }

// The list at each step: the shown items by position. Any thread may read it.
class Lists {
 public:
  Lists(Model& model, const RankingOptions& options, const Filters& filters);

  const Ranking& ranking() const { return *ranking_; }
  bool has(EntryIndex entry) const { return selection_->shows(dataset_, *ranking_, entry); }
  std::vector<EntryIndex> entries_at(StepIndex step) const;
  // Places count from 0.
  std::optional<EntryIndex> entry_at(StepIndex step, std::size_t place) const;
  // Mid-ranks count within the list. Given ranks are kept, unless filters have left gaps among them.
  RankedList at(StepIndex step) const;

 private:
  const Dataset& dataset_;
  std::shared_ptr<const Ranking> ranking_;
  std::shared_ptr<const Selection> selection_;
  bool keeps_ranks_;
};

}  // namespace rankscope
