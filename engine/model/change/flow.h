#pragma once

#include "engine/model/model.h"

namespace rankscope {

// Ranges of ranks, numbered from 0 at the top. One more number, out(), is for an item that the list lacks.
struct Tiers {
  std::vector<std::uint32_t> cuts;  // rising: the last rank of each tier but the lowest, which is open

  std::uint32_t out() const { return cuts.size() + 1; }
  std::uint32_t of_rank(std::uint32_t rank) const { return std::ranges::lower_bound(cuts, rank) - cuts.begin(); }
  std::uint32_t first_rank(std::uint32_t tier) const { return tier > 0 ? cuts[tier - 1] + 1 : 1; }
  // For files: "1-10", "51+" or "out".
  std::string name(std::uint32_t tier) const;

  bool operator==(const Tiers&) const = default;
};

// Round cuts for a list that goes down to this rank. Each tier is a few times as large as the one above it.
Tiers usual_tiers(std::uint32_t worst_rank);
// The view's, or else the usual ones. Of the filters only the top changes those, so that a selection leaves them still.
Tiers tiers_of(Model& model, const ViewState& view);
// The worst rank that the filters' top lets through; 0 if there is none.
std::uint32_t worst_shown_rank(Model& model, const RankingOptions& ranking, const Filters& filters);

// Runs of consecutive steps that count as one: an item is in the tier of its best rank during each.
class Periods {
 public:
  // Each has `length` steps, but the first lacks `lead` of them. An end of under half a length joins its neighbour.
  explicit Periods(StepIndex steps, StepIndex length = 1, StepIndex lead = 0);

  std::uint32_t count() const { return begins_.size() - 1; }
  std::uint32_t of_step(StepIndex step) const { return of_step_[step]; }
  StepIndex first_step(std::uint32_t period) const { return begins_[period]; }
  StepIndex last_step(std::uint32_t period) const { return begins_[period + 1] - 1; }

  bool operator==(const Periods&) const = default;

 private:
  std::vector<StepIndex> begins_ = {0};
  std::vector<std::uint32_t> of_step_;
};

// All that a flow depends on, besides the data.
struct FlowKey {
  RankingOptions ranking;
  Filters filters;
  Tiers tiers;
  Periods periods;

  bool operator==(const FlowKey&) const = default;
};

// From a tier in the period before to one in this period.
struct TierChange {
  static constexpr std::uint32_t anywhere = std::numeric_limits<std::uint32_t>::max();  // a `from` for items_moving()

  std::uint32_t period = 1;
  std::uint32_t from = 0;
  std::uint32_t to = 0;

  bool operator==(const TierChange&) const = default;
};

// How many items make each move. Staying out is not one.
class Flow {
 public:
  Flow(Model& model, const FlowKey& key);

  std::uint32_t count(const TierChange& move) const { return counts_[index_of(move)]; }
  // The items in a tier other than out().
  std::uint32_t size(std::uint32_t period, std::uint32_t tier) const;
  // The share of a tier's items that are still in it a period later, over all the periods. A hole if it has none.
  double staying_share(std::uint32_t tier) const;
  // Of the items in a tier. There must be one.
  double mean_rank(std::uint32_t period, std::uint32_t tier) const {
    return rank_sums_[period * states_ + tier] / size(period, tier);
  }

 private:
  std::size_t index_of(const TierChange& move) const { return (move.period * states_ + move.from) * states_ + move.to; }

  std::size_t states_;
  std::vector<std::uint32_t> counts_;  // in period 0, every item comes from out()
  std::vector<double> rank_sums_;
};

std::shared_ptr<const Flow> flow_of(Model& model, const FlowKey& key);

// A period in which an item is in the list.
struct TierVisit {
  std::uint32_t period = 0;
  std::uint32_t tier = 0;
  EntryIndex best = 0;  // the earliest of equals
};

std::vector<TierVisit> visits_of(Model& model, const FlowKey& key, ItemIndex item);
// Those that make a move, by their best rank at either end of it.
std::shared_ptr<const std::vector<ItemIndex>> items_moving(Model& model, const FlowKey& key, const TierChange& move);

}  // namespace rankscope
