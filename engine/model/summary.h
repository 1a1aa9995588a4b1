#pragma once

#include <array>

#include "engine/data/ranking.h"
#include "engine/state/chart_options.h"

namespace rankscope {

// One item's ranks over time. The entries are meaningless if `steps` is 0.
struct ItemSummary {
  std::uint32_t steps = 0;
  EntryIndex first = 0;
  EntryIndex last = 0;
  EntryIndex best = 0;  // the earliest of equals
  EntryIndex worst = 0;
  float average_rank = 0;
  float variability = 0;  // the population standard deviation of its ranks
  float prominence = 0;   // the sum of 1 / rank² over its steps: how likely people are to know it
  double change = 0;      // places gained from its first step to its last
};

struct Summary {
  std::vector<ItemSummary> items;
  std::vector<ItemIndex> best_first;  // the items that have a rank, by average rank
  std::uint32_t longest_list = 0;     // the most items at any step
  std::uint32_t worst_rank = 0;
  double presence = 0;  // the share of items × steps that is not holes
};

Summary summarise(const Dataset& dataset, const Ranking& ranking);

// Between each item's first step and its last.
struct RankChanges {
  std::uint32_t rose = 0;
  std::uint32_t fell = 0;
  std::uint32_t compared = 0;  // the items with more than one step
};

RankChanges count_rank_changes(const Summary& summary, std::span<const ItemIndex> items);

struct FindAnswers {
  std::array<std::optional<ItemIndex>, find_target_names.size()> answers;  // best and worst are at the given step

  std::optional<ItemIndex> operator[](FindTarget target) const { return answers[static_cast<std::size_t>(target)]; }
};

FindAnswers find_answers(const Dataset& dataset, const Ranking& ranking, const Summary& summary,
                         std::span<const ItemIndex> items, StepIndex step);

// Whether any other item, shown or not, has the same rank at that step.
bool is_tied(const Dataset& dataset, const Ranking& ranking, EntryIndex entry);

}  // namespace rankscope
