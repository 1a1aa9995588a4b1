#pragma once

#include "engine/model/model.h"

namespace rankscope {

// What became of one place in the list, over all the steps.
struct PlaceChange {
  std::uint32_t holders = 0;  // distinct items
  // Of the pairs of consecutive steps, those at which the list reached this place both times, or only once.
  std::uint32_t held_twice = 0;
  std::uint32_t held_once = 0;
  std::uint32_t kept = 0;  // of those held twice, by the same item

  // Being filled or left empty counts as changing hands. A hole if there is one step.
  double change(StepIndex steps) const { return steps > 1 ? (held_twice - kept + held_once) / (steps - 1.0) : hole; }
  double diversity(StepIndex steps) const { return static_cast<double>(holders) / steps; }
};

// By place, from the first to the end of the longest list.
std::shared_ptr<const std::vector<PlaceChange>> place_changes_of(Model& model, const RankingOptions& ranking,
                                                                 const Filters& filters);

// The items that have held a place, the most often first, and at how many steps each did.
struct Holders {
  std::vector<ItemIndex> items;
  std::vector<std::uint32_t> steps;
};

// Places count from 0.
std::shared_ptr<const Holders> holders_of(Model& model, const RankingOptions& ranking, const Filters& filters,
                                          std::size_t place);

}  // namespace rankscope
