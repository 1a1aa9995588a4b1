#pragma once

#include <functional>
#include <set>

#include "engine/findings/finding.h"
#include "engine/findings/wording.h"
#include "engine/model/certainty/intervals.h"
#include "engine/model/change/coverage.h"
#include "engine/model/model.h"

namespace rankscope {

// The items among which findings are sought. Filters choose the items; their ranks and histories stay whole.
struct Field {
  Field(Model& source, const ViewState& view, Progress& watcher);

  std::uint32_t rank(EntryIndex entry) const { return ranking->rank[entry]; }
  StepIndex step(EntryIndex entry) const { return dataset.entry_step[entry]; }
  ItemIndex item(EntryIndex entry) const { return dataset.entry_item[entry]; }
  bool is_shown(EntryIndex entry) const { return selection->is_shown[item(entry)]; }
  // Of the band that the rank stands for, or else the rank.
  std::uint32_t last_place(EntryIndex entry) const { return last_place_of(dataset, basis.ranking, *ranking, entry); }
  // The same for two entries of an item if their ranks rest on the same coverage and the same metrics.
  std::uint64_t footing(EntryIndex entry) const;
  // Whether shuffled data would seldom keep any item among so many, of those shown, through as many steps as these.
  bool outlasts_chance(StepIndex first, StepIndex last, const std::function<double(StepIndex)>& places) const;
  // It needs `intervals`.
  RankRange range(EntryIndex entry) const { return (*intervals)[step(entry)][ranking->position[entry] - 1]; }
  // Whether the first rank is better than the second by more than their intervals, if there are any.
  bool is_clearly_above(EntryIndex high, EntryIndex low) const {
    return !intervals || range(high).is_above(range(low));
  }
  // Whether no finding is about it yet.
  bool is_free(ItemIndex item) const { return !taken.contains(item); }

  // In the order of time.
  void ranked_entries(ItemIndex item, std::vector<EntryIndex>& entries) const;
  // The first so many shown entries of a step.
  std::vector<EntryIndex> leading_entries(StepIndex step, std::size_t most) const;

  // Of a record that is `value` where `usual` is usual, and was set at this rank.
  double strength(double value, double usual, double rank) const;

  Model& model;
  const ViewState& basis;
  Progress& progress;
  const Dataset& dataset;
  std::shared_ptr<const Ranking> ranking;
  std::shared_ptr<const Summary> summary;
  std::shared_ptr<const Selection> selection;
  std::shared_ptr<const Coverage> coverage;
  std::optional<IntervalKey> interval_key;
  std::shared_ptr<const std::vector<StepIntervals>> intervals;  // null if the view has none
  Wording words;
  bool ranks_persist;  // see noise.h for these two
  bool changes_last;
  std::set<ItemIndex> taken;
};

// The mean of the `count` largest, of which the missing ones are 0.
double mean_of_largest(std::vector<double> values, std::size_t count);

}  // namespace rankscope
