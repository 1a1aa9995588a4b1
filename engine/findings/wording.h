#pragma once

#include <string>

#include "engine/data/ranking.h"

namespace rankscope {

// "1st", "1,012th"
std::string ordinal(std::uint32_t number);

// Whether any other item, shown or not, has the same rank at that step.
bool is_tied(const Dataset& dataset, const Ranking& ranking, EntryIndex entry);

// The phrases that sentences share. Each is true of this data, and safe to print.
class Wording {
 public:
  Wording(const Dataset& dataset, const Ranking& ranking, bool hides_items);

  std::string name(ItemIndex item) const;
  // "1995", "round 12"
  std::string step(StepIndex step) const;
  // "in 1995", "on 2019-07-20", "at step 3"
  std::string when(StepIndex step) const;
  // "from 1990 to 2001"
  std::string period(StepIndex first, StepIndex last) const;
  // "12 years", counting both ends; or "12 steps" unless each of them follows the one before by a year.
  std::string length(StepIndex first, StepIndex last) const;
  // "for 12 years running, from 1990 to 2001", and whether the data ends there.
  std::string run(StepIndex first, StepIndex last) const;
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
  const Dataset& dataset_;
  const Ranking& ranking_;
  bool hides_items_;
  std::string item_noun_;
  std::string step_noun_;
  double usual_interval_;
};

}  // namespace rankscope
