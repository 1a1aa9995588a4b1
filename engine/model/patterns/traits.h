#pragma once

#include "engine/analysis/sequences.h"
#include "engine/model/change/coverage.h"

namespace rankscope {

// What a pattern's name can say of an item. Each can be read off the printed table.
enum class Trait {
  stay,    // the number of steps listed
  change,  // the first rank less the last
  swing,   // the worst rank less the best
  best_rank,
  worst_rank,  // of an item that is listed at every step; unbounded for any other
  mean_value,
  // These are steps: of the calendar, or on any other timeline, since the item's first.
  arrival,
  peak,
  trough,
  departure,
  highest_value,
  lowest_value,
};

// A trait cut into bins at round numbers.
struct TraitScale {
  Trait trait = Trait::stay;
  double cost = 0;  // what it must tell more than another trait to be preferred, in the units of a name's merit
  std::vector<double> ends;  // rising: bin i reaches up to and including ends[i], and one more bin takes the rest

  std::size_t last_bin() const { return ends.size(); }
};

// That a trait lies in the bins from `first` to `last`.
struct Claim {
  std::uint8_t scale = 0;
  std::uint8_t first = 0;
  std::uint8_t last = 0;

  bool operator==(const Claim&) const = default;
};

// Where a trait may lie. It is not one bin if a rank is a band, a best rank recurs, the data cuts a life off, or it
// depends on whether incomplete steps count.
struct BinRange {
  std::uint8_t least = 0;
  std::uint8_t most = 0;

  bool is_within(Claim claim) const { return claim.first <= least && most <= claim.last; }
};

// The traits that suit a way of comparing histories, for every item. No filter changes them.
class Traits {
 public:
  // The dataset must outlive it.
  Traits(Model& model, const RankingOptions& options, const Sequences& sequences);

  const std::vector<TraitScale>& scales() const { return scales_; }
  BinRange bins_of(std::size_t scale, ItemIndex item) const { return bins_[item * scales_.size() + scale]; }
  // Whether they are certain to hold, whatever lies outside the data.
  bool hold(std::span<const Claim> claims, ItemIndex item) const {
    return std::ranges::all_of(claims, [&](Claim claim) { return bins_of(claim.scale, item).is_within(claim); });
  }
  // On a timeline other than the calendar, whether the item is there at the data's first step, or at its last
  // complete step or later.
  bool is_cut_off(ItemIndex item) const;
  // The whole numbers that a claim about the stay, the best rank or the change allows, within what the data could hold.
  std::pair<std::int64_t, std::int64_t> range_of(Claim claim) const;

  const Dataset& dataset;
  const bool is_on_calendar;
  bool values_are_durations = false;
  // Of the lives that are not cut off: the median stay, and that which a seventh of them exceed.
  double usual_stay = 0;
  double long_stay = 0;

 private:
  void choose_scales(const Sequences& sequences);
  std::vector<double> ends_for(Trait trait) const;
  std::vector<double> value_ends() const;
  std::pair<double, double> measure(Trait trait, ItemIndex item) const;
  std::pair<double, double> measure_in(const SummarisedRanking& steps, Trait trait, ItemIndex item) const;
  template <typename Score>
  std::pair<double, double> steps_of_lowest(const SummarisedRanking& steps, ItemIndex item, Score score) const;

  RankingOptions options_;
  SummarisedRanking all_;
  SummarisedRanking complete_;
  std::pair<StepIndex, StepIndex> ranked_steps_;
  StepIndex last_complete_step_;
  bool may_have_bands_;
  std::vector<TraitScale> scales_;
  std::vector<BinRange> bins_;  // [item][scale]
};

}  // namespace rankscope
