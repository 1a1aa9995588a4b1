#pragma once

#include <string>

#include "engine/data/ranking.h"
#include "engine/model/change/coverage.h"
#include "engine/model/summary.h"
#include "engine/style/numbers.h"

namespace rankscope {

// The phrases that sentences share. Each is true of this data, and safe to print.
class Wording {
 public:
  Wording(const Dataset& dataset, const ViewState& view, const Ranking& ranking, const Coverage& coverage,
          bool hides_items);

  std::string name(ItemIndex item) const;
  // "1995", "round 12"
  std::string step(StepIndex step) const;
  // "in 1995", "on 2019-07-20", "at step 3"
  std::string when(StepIndex step) const;
  // "from 1990 to 2001"
  std::string period(StepIndex first, StepIndex last) const;
  // "12 years", counting both ends; or "12 steps" unless each of them follows the one before by a year.
  std::string length(StepIndex first, StepIndex last) const;
  // What "longest" goes by: the number of steps, or where those are uneven, the time from the first to the last in
  // usual intervals. Runs that differ by less than `span_tolerance` are equally long.
  double span(StepIndex first, StepIndex last) const;
  static constexpr double span_tolerance = 0.11;  // February against March, but not a week that is a day late
  // "12 years", "at least 12 years" if the run may go on where the data does not say, or across uneven steps, their
  // span.
  std::string extent(StepIndex first, StepIndex last) const;
  // "for 12 years running, from 1990 to 2001", and whether the data starts or ends there.
  std::string run(StepIndex first, StepIndex last) const;
  // "3rd", "joint 3rd", "the 601–800 band"
  std::string place(EntryIndex entry) const;
  // "40 places" between the two, or "at least 40 places" if either is in a band.
  std::string places_between(EntryIndex high, EntryIndex low) const;
  // "3rd in 1995", "joint 3rd in 1995"
  std::string standing(EntryIndex entry) const;
  // "12 items", "1 team"
  std::string items(std::size_t count) const;
  bool hides_items() const { return hides_items_; }
  // " shown" if the filters hide any item, to follow "item" or "items".
  const char* shown() const { return hides_items_ ? " shown" : ""; }
  // "No other item", "Only 2 other teams shown"
  std::string others(std::size_t count) const;

 private:
  bool is_even(StepIndex first, StepIndex last) const;
  std::uint32_t last_place(EntryIndex entry) const { return last_place_of(dataset_, options_, ranking_, entry); }

  const Dataset& dataset_;
  const RankingOptions& options_;
  const Ranking& ranking_;
  const Coverage& coverage_;
  bool hides_items_;
  std::string step_noun_;
  double usual_interval_;
  bool goes_by_time_;
};

}  // namespace rankscope
